import type { JSX } from "preact";
import type { Section } from "../../result/sections.js";

const unbroken = (text: string): string => text.replace(/(?<=\d) (?=[kMG]Hz|dB|mm)/g, "\u00a0");

/** A section of the report, in the same words as the command line's. The first column heads its rows. */
export function SectionTable({ section }: { readonly section: Section }): JSX.Element {
  const { title, header, rows, notes = [] } = section;
  return (
    <div class="section">
      <h3>{title}</h3>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>{header?.map((heading) => (heading ? <th key={heading}>{heading}</th> : <td key="corner" />))}</tr>
          </thead>
          <tbody>
            {rows.map(([label, ...cells]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {cells.map((cell, column) => (
                  <td key={header?.[column + 1] ?? column}>{unbroken(cell)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {notes.map((note) => (
        <p key={note} class="note">
          {unbroken(note)}
        </p>
      ))}
    </div>
  );
}
