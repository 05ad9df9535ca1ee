import { describe } from 'vitest';
import { testBlame } from './conversation-blame.js';

describe('on a quiet machine', testBlame);
