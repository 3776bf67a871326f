# A 3 dB quadrature coupler for 3.5 GHz. Port 1 is the input, 2 the through port, 3 the coupled one and 4 the isolated one.
name: Branch-line coupler
substrate: RO4003C
variables:
  w: lineWidth(50ohm, 3.5GHz)
  feed: 5
  w_series: { value: "lineWidth(35.4ohm, 3.5GHz)", range: 40% }
  w_shunt: { value: "lineWidth(50ohm, 3.5GHz)", range: 40% }
  # Between the centre lines of the arms. A shunt arm's quarter wave begins near the edges of the series arms.
  series: { value: "wavelength(3.5GHz, 35.4ohm)/4", range: 35% }
  shunt: { value: "wavelength(3.5GHz, 50ohm)/4 + 0.9*lineWidth(35.4ohm, 3.5GHz)", range: 35% }
  end: series/2 + feed
shapes:
  - group:
      mirror: { y: 0 }
      shapes:
        - name: series_arm
          rect: [-(series + w_shunt)/2, (shunt - w_series)/2, series + w_shunt, w_series]
  - group:
      mirror: { x: 0 }
      shapes:
        - name: shunt_arm
          track: { width: w_shunt, points: [[series/2, -shunt/2], [series/2, shunt/2]] }
  - group:
      mirror: { x: 0, y: 0 }
      shapes:
        - name: feed
          track: { width: w, points: [[series/2, shunt/2], [end, shunt/2]] }
ports: [[-end, shunt/2], [end, shunt/2], [end, -shunt/2], [-end, -shunt/2]]
goals:
  - S11 < -20dB @ 3.4-3.6GHz
  - S41 < -20dB @ 3.4-3.6GHz
  - S21 > -3.6dB @ 3.4-3.6GHz
  - S31 > -3.6dB @ 3.4-3.6GHz
  - phase(S21/S31) = 90 +- 3deg @ 3.4-3.6GHz
