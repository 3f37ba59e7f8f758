import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const behaviourRoutes = (_services: Services) => new Hono();
