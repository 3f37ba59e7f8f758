import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const analysisRoutes = (_services: Services) => new Hono();
