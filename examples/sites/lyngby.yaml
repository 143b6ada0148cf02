# DTU's weather station in Lyngby.
plants:
  - id: lyngby
    location:
      latitude: 55.79064
      longitude: 12.52505
      elevation_m: 50
      zone: Europe/Copenhagen
    file:
      zone: UTC
    columns:
      time: Time(utc)
      dni_wm2: DNI
      ghi_wm2: GHI
      dhi_wm2: DHI
      ambient_c: air_temperature
