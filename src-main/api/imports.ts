import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const importRoutes = (_services: Services) => new Hono();
