/** Whether to run the slow cases too. The README lists them. */
export const LONG = Boolean(process.env.WICK_LONG);
