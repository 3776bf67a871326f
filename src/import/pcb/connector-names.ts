// What a component's reference and footprint say of it.

import type { Component } from "./pcb.js";

type ComponentNames = Pick<Component, "name" | "footprint">;

const REFERENCE: RegExp = /^(J|P|CN|CON|CONN|X|XS|XW|RF|SMA|PORT|ANT)([\d_-].*)?$/i;

const COAXIAL: RegExp =
  /(?<![a-z])(s?sm[abcp]m?|m?mcx|u\W?fl|w\W?fl|i\W?pe?x|mhf\d?|[bt]nc|qma|n\W?type)(?![a-z])|coax|launch|2\W92|southwest|rosenberger/i;

/** Footprints that are soldered to a line and are no port. A diode's package is also called SMA. */
const OTHER_FOOTPRINT: RegExp =
  /header|socket_\d|usb|terminal|jst|molex_(kk|pico)|barrel|test\W?point|mounting|fiducial|diode/i;
const OTHER_REFERENCE: RegExp = /^(R|C|L|D|Q|FB|Y|TP|H|MH|FID|NT)\d/i;

export const isNamedAsOther = ({ name, footprint = "" }: ComponentNames): boolean =>
  OTHER_REFERENCE.test(name) || OTHER_FOOTPRINT.test(footprint);

export const isNamedAsCoaxial = ({ name, footprint = "" }: ComponentNames): boolean =>
  COAXIAL.test(footprint) || COAXIAL.test(name);

export const isNamedAsConnector = (names: ComponentNames): boolean =>
  isNamedAsCoaxial(names) || REFERENCE.test(names.name) || /conn/i.test(names.footprint ?? "");

/** A fiducial or a mounting hole, on which nothing is soldered. */
export const isNamedAsMark = ({ name, footprint = "" }: ComponentNames): boolean =>
  /^(FID|M?H)\d/i.test(name) || /fiducial|mounting/i.test(footprint);
