// Small devices whose response a line's theory gives, and which the solver takes in a moment.

/** An open line of about 50 ohm, a quarter wave long near 4.3 GHz. */
export const OPEN_LINE = {
  substrate: "RO4003C",
  variables: { Len: { value: 10, range: "30%" }, w: { value: 1.8, range: "30%" } },
  shapes: [{ rect: [0, "-w/2", "Len", "w"] }],
  ports: [[0, 0]],
  goals: ["phase(S11) = 180 +- 5deg @ 4.5GHz"],
};

/** Three lines that meet, with ports that face three sides. */
export const TEE = {
  substrate: "RO4003C",
  variables: { h: 4, skew: { value: 0, min: -1, max: 1 } },
  shapes: [{ rect: [-5, -0.9, 10, 1.8] }, { rect: ["skew - 0.9", 0, 1.8, "h"] }],
  ports: [
    [-5, 0],
    [5, 0],
    ["skew", "h"],
  ],
  goals: ["S31 > -4dB @ 1GHz", "S22 < -8dB @ 1GHz"],
};
