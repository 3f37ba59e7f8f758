import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const modelRoutes = (_services: Services) => new Hono();
