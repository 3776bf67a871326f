import type { Network } from "../core/network/network.js";
import type { Requirements } from "../core/requirements/requirement.js";
import type { Device } from "../device/device.js";
import type { Fault } from "../geometry/fault.js";
import type { Layout } from "../geometry/layout.js";
import type { DeviceReport } from "./report.js";
import type { MeasuredNetwork } from "./response/figures.js";

/** A device with all that has been worked out from it. Every export of geometry is written from this and nothing else. */
export interface DeviceResult {
  readonly device: Omit<Device, "circuit">;
  readonly requirements: Requirements;
  readonly layout: Layout;
  readonly faults: readonly Fault[];
  /** From the model that the report names. Its frequencies are evenly spaced and start above zero. */
  readonly network: Network;
  readonly report: DeviceReport;
  /** After a tune: the network of the dimensions that it started from. */
  readonly before?: Network;
  /** Data to draw over the plots. */
  readonly measured?: readonly MeasuredNetwork[];
  /** The name of its form of circuit, such as "hairpin". */
  readonly topology?: string;
  /** Where its first spurious band starts, GHz. */
  readonly spuriousFrom?: number;
  /** Where the key `feedLength` sizes the feeds: its value in mm, so that advice can name it. */
  readonly feedLength?: number;
}

/** What the files call a device. One with a passband or a notch is a filter. */
export const nounOf = ({ requirements }: Pick<DeviceResult, "requirements">): "filter" | "circuit" =>
  requirements.band ? "filter" : "circuit";
