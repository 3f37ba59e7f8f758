import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const riskRoutes = (_services: Services) => new Hono();
