# The trough plant of the cleaning figures. It has the size of Andasol 1; eta0 and alpha are assumed.
clock: data
plants:
  - id: andasol
    location:
      latitude: 37.23
      longitude: -3.07
      elevation_m: 1100
      zone: Europe/Madrid
    field:
      type: trough
      aperture_m2: 510120
      collector:
        eta0: 0.78
    power_block:
      net_mw: 49.9
      efficiency: 0.381
      storage_h: 7.5
    cleaning:
      alpha_mwh: 30
