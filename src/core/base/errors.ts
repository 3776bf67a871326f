/** Bad input. The message names the field, the value and what is allowed. The command line exits with 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";

  /** The spec key, option or file at fault, so that a form can show the message beside it. */
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}

/** Valid input for which no design exists. The message names the cause and a way out. The command line exits with 3. */
export class InfeasibleError extends Error {
  override readonly name: string = "InfeasibleError";
}

/** What `work` gives, or undefined where no design exists. */
export function ifFeasible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InfeasibleError) return undefined;
    throw error;
  }
}

/** What `work` gives, or undefined where its input is refused. */
export async function unlessRefused<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A mesh that is past a limit on size. Smaller copper, a coarser mesh or a lower top frequency may be within it. */
export class TooManyUnknownsError extends InputError {}

/** A list of variables names one that the design does not have. Another topology or order may have it. */
export class StrayNameError extends InputError {}
