# The place of the twelve NSRDB years in docs/figures.md.
plants:
  - id: california
    location:
      latitude: 38.93
      longitude: -122.3
      elevation_m: 644
      zone: America/Los_Angeles
