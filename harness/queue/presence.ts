// Workers sign in to a list in the queue's own database. CLIENT LIST would not do: it shows the workers of every
// database, and many users may not run it. Only the server's clock is used.
import type { Redis } from 'ioredis';
import { QUEUE_NAME } from './messages.js';

const WORKERS_KEY = `bull:${QUEUE_NAME}:workers`;
const PRESENT_MS = 5000;

export const SIGN_IN_MS = 1000;

export async function signIn(redis: Redis, worker: string): Promise<void> {
  const now = await serverTime(redis);
  await redis.zadd(WORKERS_KEY, now, worker);
  await redis.zremrangebyscore(WORKERS_KEY, 0, now - PRESENT_MS);
  await redis.pexpire(WORKERS_KEY, PRESENT_MS);
}

export async function signOut(redis: Redis, worker: string): Promise<void> {
  await redis.zrem(WORKERS_KEY, worker);
}

export async function countWorkers(redis: Redis): Promise<number> {
  return redis.zcount(WORKERS_KEY, (await serverTime(redis)) - PRESENT_MS, '+inf');
}

async function serverTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Math.floor(Number(microseconds) / 1000);
}
