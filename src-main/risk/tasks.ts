export { calibrate } from './calibration.ts';
export { priceTrades, proposeTrades } from './trade-pricing.ts';
