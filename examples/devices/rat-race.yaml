# A 180 degree ring hybrid for 5 GHz. Port 1 feeds ports 2 and 3 in phase, and port 4 feeds them in antiphase.
name: Rat-race
substrate: RO4003C
variables:
  w: lineWidth(50ohm, 5GHz)
  w_ring: { value: "lineWidth(70.7ohm, 5GHz)", range: 40% }
  radius: { value: "1.5*wavelength(5GHz, 70.7ohm)/(2*pi)", range: 35% }
  # The two upper feeds leave along a radius, and turn to meet the board's edge squarely.
  knee: radius + 2*w
  rise: 3 + radius/6
  top: knee*sin(60deg) + rise
  # The side feeds are as long as the upper ones, so that the phases hold at the ports.
  end: knee + rise
shapes:
  - name: ring
    arc: { centre: [0, 0], radius: radius, width: w_ring }
  - group:
      mirror: { x: 0 }
      shapes:
        - name: side_feed
          track: { width: w, points: [[radius, 0], [end, 0]] }
        - name: top_feed
          track:
            width: w
            points: [[radius*cos(60deg), radius*sin(60deg)], [knee*cos(60deg), knee*sin(60deg)], [knee*cos(60deg), top]]
ports: [[-knee/2, top], [-end, 0], [knee/2, top], [end, 0]]
goals:
  - S11 < -20dB @ 4.8-5.2GHz
  - S41 < -25dB @ 4.8-5.2GHz
  - S21 > -3.8dB @ 4.8-5.2GHz
  - S31 > -3.8dB @ 4.8-5.2GHz
  - phase(S21/S31) = 0 +- 5deg @ 4.8-5.2GHz
  - phase(S24/S34) = 180 +- 5deg @ 4.8-5.2GHz
