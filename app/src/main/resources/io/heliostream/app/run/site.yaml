# A Heliostream site. Replace the example values, then run `heliostream check` on this file.
# docs/site-file.md lists every key. Relative paths start at this file's directory.

# wall: for a live plant. data: time follows the readings, for feeding old files.
clock: wall
data_dir: ./data
http: {port: 8080} # the console, /metrics, /health/live and /health/ready, on loopback

# Without these two, real brokers start inside the service, on loopback (MQTT on port 1883).
# mqtt: {url: "tcp://127.0.0.1:1883"}
# kafka: {bootstrap: "127.0.0.1:9092"}

# notify: [{webhook: "https://ntfy.sh/your-secret-topic"}] # high and critical alarms, to a phone
# weather: {provider: open-meteo} # a forecast; commercial use needs an api_key

plants:
  - id: my-plant # readings arrive on heliostream/my-plant/readings
    location: {latitude: 55.54, longitude: 12.11, elevation_m: 15, zone: Europe/Copenhagen}

    field:
      type: flat-plate # or trough, which takes axis_azimuth_deg instead of tilt and azimuth
      aperture_m2: 2500
      tilt_deg: 45
      azimuth_deg: 180 # clockwise from north
      fluid: propylene-glycol-30 # or water, propylene-glycol-50, therminol-vp1
      # From the datasheet, if you have it. Otherwise typical values serve until you fit a model.
      # volume_m3: 2.4
      # collector: {eta0: 0.83, a1_wm2k: 2.6, a2_wm2k2: 0.015, b0: 0.18, capacity_jm2k: 7000}
      # docs/site-file.md has more: gross_m2, rows, kd, incidence tables, other fluids.

    # Leave this out to predict only.
    control:
      authority: advisory # closed-loop asks the PLC to obey; read docs/plc.md first
      setpoint_c: 95
      limit_c: 105 # the outlet must stay below this
      min_flow_m3h: 7
      max_flow_m3h: 40
      interval_s: 10

    # The output of `heliostream fit`.
    # model: my-plant.json

    # Your CSV headings, where they differ from the signal names, and the zone of times that have none.
    # columns: {time: Timestamp, inlet_c: T_in, outlet_c: T_out, flow_m3h: Flow, irradiance_wm2: G}
    # file: {zone: Europe/Copenhagen}

    # Tighter bounds, or a longer life for a tag that is published only on change.
    # signals:
    #   outlet_c: {min: -20, max: 150, max_age_s: 90}

    # Nightly mirror cleaning, for a trough plant.
    # power_block: {net_mw: 49.9, efficiency: 0.381, storage_h: 7.5}
    # cleaning: {sections: 10, max_sections: 2, alpha_mwh: 30, water_lm2: 0.7, at: "00:00"}
