// A seeded board in each format, with what is needed to prepare it and to judge its ports.

import { type PreparedLayout, prepareLayout, readLayout } from "../../../src/index.js";
import { at, moveOf } from "./artwork.js";
import { type DrawnBoard, drawBoard, type Laminate, movedTruth } from "./board.js";
import { diceOf } from "./dice.js";
import { faultsOf, type Judgement, judge } from "./judge.js";
import { dxfDrawing } from "./write-dxf.js";
import { fabFiles, type TextFile } from "./write-gerber.js";
import { kicadBoard } from "./write-kicad.js";

/** Its truth is in its files' own coordinates. */
export interface BoardCase extends Pick<DrawnBoard, "truth" | "to" | "family" | "launch" | "degrees" | "traits"> {
  readonly seed: number;
  readonly format: "kicad" | "gerber-x2" | "gerber" | "dxf";
  readonly files: readonly TextFile[];
  /** Board keys. A KiCad board has its stack-up instead. */
  readonly board?: Laminate;
}

/** One board as KiCad, as Gerbers of one kind or the other, and as DXF. */
export function boardCases(seed: number): BoardCase[] {
  const drawn = drawBoard(seed);
  const { art, nets, laminate: board, ...facts } = drawn;
  const dice = diceOf(~seed);
  const isX2 = dice.chance(0.5);
  const yDown = movedTruth(facts.truth, moveOf(0, at(0, 0), true));
  return [
    { ...facts, seed, format: "kicad", files: [{ name: "board.kicad_pcb", content: kicadBoard(drawn) }], truth: yDown },
    { ...facts, seed, format: isX2 ? "gerber-x2" : "gerber", files: fabFiles(drawn, isX2), board },
    { ...facts, seed, format: "dxf", files: [{ name: "board.dxf", content: dxfDrawing(art, dice) }], board },
  ];
}

/** With no word of where the ports are. */
export const prepareCase = ({ files, to, board }: BoardCase): PreparedLayout =>
  prepareLayout(readLayout(files), { to, board: board && { ...board } });

export const judgeCase = (board: BoardCase): Judgement =>
  judge(
    () => prepareCase(board),
    (layout) => faultsOf(layout, board.truth),
  );
