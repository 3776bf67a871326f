# A two-pole band-pass for 5.8 GHz from one resonator. The stub at its middle lowers only the even mode,
# so it sets how far the two modes lie apart.
name: Dual-mode resonator
substrate: RO4003C
variables:
  w: lineWidth(50ohm, 5.8GHz)
  w_line: { value: "lineWidth(80ohm, 5.8GHz)", range: 40% }
  gap: { value: 0.2, min: 0.1, max: 0.8 }
  arm: { value: "wavelength(5.8GHz, 80ohm)/4", range: 35% }
  stub: { value: "wavelength(5.8GHz, 80ohm)/2.2", range: 35% }
  overlap: { value: 80%, min: 40%, max: 92% }
  level: -(gap + w_line)
  end: arm + 4
shapes:
  - name: resonator
    track: { width: w_line, points: [[-arm, 0], [arm, 0]] }
  - name: stub
    track: { width: w_line, points: [[0, 0], [0, stub]] }
  - group:
      mirror: { x: 0 }
      shapes:
        - name: coupler
          track: { width: w_line, points: [[(1 - overlap)*arm, level], [arm + 1, level]] }
        - name: feed
          track: { width: w, points: [[arm + 1, level], [end, level]] }
ports: [[-end, level], [end, level]]
pass: 3dB@5.725-5.875GHz
match: 12dB@5.725-5.875GHz
reject: [12dB@4.5GHz, 12dB@7GHz]
