import { setTimeout } from 'node:timers/promises';
import { Redis, type RedisOptions } from 'ioredis';
import { CoasterError, messageOf } from '../errors.js';

const CONNECT_MS = 3000;
const RETRY_MS = 250;

export interface Connection {
  redis: Redis;
  /** The address without its credentials: the only form that is ever shown. */
  label: string;
}

/** Gives up quickly on a server that is not there, but once connected, reconnects for ever. */
export async function connect(address: string): Promise<Connection> {
  const { options, label } = parseAddress(address);
  let connected = false;
  let firstError: unknown;
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    disconnectTimeout: RETRY_MS,
    retryStrategy: () => (connected ? RETRY_MS : null),
  });
  redis.on('error', (error) => {
    firstError ??= error;
  });
  try {
    const silence = setTimeout(CONNECT_MS, undefined, { ref: false }).then(() =>
      Promise.reject(new Error('it does not answer')),
    );
    await Promise.race([redis.connect().then(() => redis.ping()), silence]);
    if (firstError) throw firstError;
  } catch (error) {
    redis.disconnect();
    const cause = firstError ?? error;
    const reason = messageOf(cause) || String((cause as NodeJS.ErrnoException).code);
    // The cause is not kept: a failed AUTH carries the password among its arguments.
    throw new CoasterError('usage', `cannot use the queue at ${label}: ${reason}`);
  }
  connected = true;
  return { redis, label };
}

function parseAddress(address: string): { options: RedisOptions; label: string } {
  try {
    const url = new URL(address);
    const database = url.pathname.slice(1);
    if (!/^rediss?:$/.test(url.protocol) || !url.hostname || !/^\d*$/.test(database) || url.search || url.hash)
      throw new Error();
    const options: RedisOptions = {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: Number(url.port || 6379),
      db: Number(database),
      username: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password) || (process.env.COASTER_QUEUE_PASSWORD ?? ''),
      ...(url.protocol === 'rediss:' && { tls: {} }),
    };
    return { options, label: `${url.protocol}//${url.host}${url.pathname}` };
  } catch {
    throw new CoasterError(
      'usage',
      'queue: expected redis://[USER:PASSWORD@]HOST[:PORT][/DB] or rediss://…, with a percent-encoded password',
    );
  }
}
