import { Hono } from 'hono';
import type { Services } from '../services.ts';

export const curveRoutes = (_services: Services) => new Hono();
