# The plants that the tests of metrics, alarms and pages run.
clock: data
plants:
  - id: solrod
    location: {latitude: 55.54, longitude: 12.11, elevation_m: 15, zone: Europe/Copenhagen}
    field:
      type: flat-plate
      aperture_m2: 2569
      tilt_deg: 45
      azimuth_deg: 186
      fluid: propylene-glycol-30
      volume_m3: 2.36
      collector: {eta0: 0.8355, a1_wm2k: 2.5925, a2_wm2k2: 0.0145, b0: 0.18, capacity_jm2k: 7000}
    control:
      authority: closed-loop
      setpoint_c: 95
      limit_c: 105
      min_flow_m3h: 7
      max_flow_m3h: 40
      interval_s: 20
  - id: andasol
    location: {latitude: 37.23, longitude: -3.07, elevation_m: 1100, zone: Europe/Madrid}
    field: {type: trough, aperture_m2: 510120, fluid: therminol-vp1, collector: {eta0: 0.78}}
    control:
      authority: closed-loop
      setpoint_c: 393
      limit_c: 405
      min_flow_m3h: 1200
      max_flow_m3h: 7500
      interval_s: 20
    power_block: {net_mw: 49.9, efficiency: 0.381, storage_h: 7.5}
    cleaning: {sections: 10, max_sections: 2, alpha_mwh: 30, water_lm2: 0.7, at: "00:00"}
    yield_model: ../../main/resources/io/heliostream/app/demo/andasol-yield.json
