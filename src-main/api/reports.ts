import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const reportRoutes = (_services: Services) => new Hono();
