# The AQUASOL-II field in Almeria. Its coordinates are approximate, and its datasheet is unknown.
clock: data
plants:
  - id: aquasol
    location:
      latitude: 37.09
      longitude: -2.36
      elevation_m: 500
      zone: Europe/Madrid
    field:
      type: flat-plate
      aperture_m2: 565.6
      tilt_deg: 35
      azimuth_deg: 180
    control:
      setpoint_c: 105
      limit_c: 120
      min_flow_m3h: 3
      max_flow_m3h: 9.5
    columns:
      time: time
      inlet_c: Tsf_in
      outlet_c: Tsf_out
      flow_m3h: qsf
      irradiance_wm2: I
      ambient_c: Tamb
