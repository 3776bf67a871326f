# An open stub that matches a 100 ohm load, at port 2, to 50 ohm over the 2.4 GHz band.
name: Stub match
substrate: RO4003C
variables:
  w: lineWidth(50ohm, 2.45GHz)
  feed: 5
  # From the Smith chart: 0.152 wavelengths from the load, a stub of 0.402 wavelengths; or 0.348, and 0.098.
  line: { value: 0.348*wavelength(2.45GHz), range: 35% }
  stub: { value: 0.098*wavelength(2.45GHz), range: 50% }
shapes:
  - name: line
    track: { width: w, points: [[-feed, 0], [line, 0]] }
  - name: stub
    track: { width: w, points: [[0, 0], [0, stub]] }
ports:
  - [-feed, 0]
  - { at: [line, 0], z0: 100 }
goals:
  - S11 < -20dB @ 2.4-2.5GHz
