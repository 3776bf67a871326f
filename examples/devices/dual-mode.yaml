# A two-pole band-pass for 5.8 GHz from one resonator. The stub at its middle lowers only the even mode,
# so it sets how far the two modes lie apart. Where it is a quarter wave long, it puts a null below the band.
name: Dual-mode resonator
substrate: RO4003C
variables:
  w: lineWidth(50ohm, 5.8GHz)
  w_line: { value: "lineWidth(75ohm, 5.8GHz)", range: 60% }
  gap: { value: 0.3, min: 0.1, max: 1.2 }
  arm: { value: "wavelength(5.8GHz, 75ohm)/4", range: 35% }
  stub: { value: "wavelength(5.8GHz, 75ohm)/3.4", range: 35% }
  overlap: { value: 85%, min: 40%, max: 96% }
  level: -(gap + w_line)
  end: arm + 5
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
pass: 2.5dB@5.725-5.875GHz
match: 15dB@5.725-5.875GHz
reject: [15dB@4.4-5GHz, 10dB@7-7.5GHz]
