import { type DeviceResult, nounOf } from "../../result/result.js";
import { newVariableNames, renamed } from "./names.js";
import { prelude } from "./prelude.js";
import { dimensionRows, table } from "./variables.js";

/** A script that gives the open HFSS design this design's dimensions. It changes nothing if a variable is missing. */
export function writeHfssUpdate(result: Pick<DeviceResult, "device" | "requirements">): string {
  const [{ device }, noun] = [result, nounOf(result)];
  const changed = newVariableNames(device.variables);
  return `# Sets the dimensions of a ${noun} that filter_hfss.py has built. Written by stripsmith.
# Open that project, select its design, choose Tools > Run Script, and solve again.
${prelude(device.name)}


${table("DIMENSIONS", dimensionRows(renamed(device, changed, new Map()), changed))}

with Step("find the open design"):
    oProject = oDesktop.GetActiveProject()
    oDesign = None if oProject is None else oProject.GetActiveDesign()
    if oDesign is None:
        raise RuntimeError("open the ${noun}'s project and select its design first")
    present = [name.lower() for name in oDesign.GetVariables()]
    missing = [name for name, value in DIMENSIONS if name.lower() not in present]
    if missing:
        raise RuntimeError("it has no variable %s, so it is another ${noun}" % ", ".join(missing))

with Step("set the dimensions"):
    change_variables("ChangedProps", [["NAME:" + name, "Value:=", value] for name, value in DIMENSIONS])

tell(INFO, "Set %d dimensions of %s. Solve again to see the effect." % (len(DIMENSIONS), TITLE))
`;
}
