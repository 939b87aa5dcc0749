// A library on a page without isolation has one thread, which hears of calls only in its event loop. So there
// the scheduler runs in turns: it returns to the host when it is idle, and now and then between tasks.

import { peekAtClock } from "../process/clocks";

const SECONDS_PER_TURN: f64 = 0.01;

export let takesTurns = false;
export let isTurnOver = false;
/** Until the next turn is due; negative if only a message can make it so. */
export let nanosecondsOfRest: i64 = 0;
let deadline: f64 = 0;

export function beginTurn(): void {
  takesTurns = true;
  isTurnOver = false;
  deadline = peekAtClock() + SECONDS_PER_TURN;
}

export function endTurn(rest: i64): void {
  isTurnOver = true;
  nanosecondsOfRest = rest;
}

export function endTurnIfDue(): void {
  if (takesTurns && peekAtClock() > deadline) endTurn(0);
}
