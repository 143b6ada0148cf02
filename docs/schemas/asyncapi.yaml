asyncapi: 3.0.0
info:
  title: Heliostream
  version: "1"
  description: >-
    Heliostream's own MQTT messages, as the service sees them: it receives measurements and
    operator actions, and sends predictions, commands and alerts. A release may add keys, so
    ignore those that you do not know. Gateways with payloads of their own are mapped in the site
    file instead.
  license: {name: Apache-2.0}
defaultContentType: application/json

servers:
  embedded:
    description: The broker inside the service. The site file's `mqtt.url` names another.
    host: 127.0.0.1:1883
    protocol: mqtt
    protocolVersion: 3.1.1

channels:
  readings:
    address: "heliostream/{plant}/readings"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      readings:
        title: Readings
        payload: {$ref: "./readings.json"}
  cleanliness:
    address: "heliostream/{plant}/cleanliness"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      cleanliness:
        title: Cleanliness
        payload: {$ref: "./cleanliness.json"}
  forecast:
    address: "heliostream/{plant}/forecast"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      forecast:
        title: Forecast
        payload: {$ref: "./forecast.json"}
  nowcast:
    address: "heliostream/{plant}/nowcast"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      nowcast:
        title: Nowcast
        payload: {$ref: "./nowcast.json"}
  operator:
    address: "heliostream/{plant}/operator"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      operator:
        title: Operator action
        payload: {$ref: "./operator.json"}
  prediction:
    address: "heliostream/{plant}/prediction"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      prediction:
        title: Prediction
        payload: {$ref: "./prediction.json"}
  flow-command:
    address: "heliostream/{plant}/command/flow"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      flow-command:
        title: Flow command
        payload: {$ref: "./flow-command.json"}
  cleaning-order:
    address: "heliostream/{plant}/command/cleaning"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      cleaning-order:
        title: Cleaning order
        payload: {$ref: "./cleaning-order.json"}
  alert:
    address: "heliostream/{plant}/alert"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      alert:
        title: Alert
        payload: {$ref: "./alert.json"}
  alarm-list:
    address: "heliostream/{plant}/alarms"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      alarm-list:
        title: Alarm list
        payload: {$ref: "./alarm-list.json"}
  notice:
    address: "heliostream/{plant}/notice"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      notice:
        title: Notice
        payload: {$ref: "./notice.json"}
  rejection:
    address: "heliostream/{plant}/rejected"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      rejection:
        title: Rejection
        payload: {$ref: "./rejection.json"}
  day-ahead-plan:
    address: "heliostream/{plant}/plan/day-ahead"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      day-ahead-plan:
        title: Day-ahead plan
        payload: {$ref: "./day-ahead-plan.json"}
  day-ahead-review:
    address: "heliostream/{plant}/plan/review"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      day-ahead-review:
        title: Day-ahead review
        payload: {$ref: "./day-ahead-review.json"}
  yield-to-date:
    address: "heliostream/{plant}/yield"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      yield-to-date:
        title: Yield to date
        payload: {$ref: "./yield-to-date.json"}
  power-check:
    address: "heliostream/{plant}/power-check"
    parameters:
      plant: {$ref: "#/components/parameters/plant"}
    messages:
      power-check:
        title: Power check
        payload: {$ref: "./power-check.json"}
  status:
    address: "{clientId}/status"
    parameters:
      clientId: {$ref: "#/components/parameters/clientId"}
    messages:
      status:
        title: Status
        payload: {$ref: "./status.json"}
  heartbeat:
    address: "{clientId}/heartbeat"
    parameters:
      clientId: {$ref: "#/components/parameters/clientId"}
    messages:
      heartbeat:
        title: Heartbeat
        payload: {$ref: "./heartbeat.json"}
  site-plants:
    address: "heliostream/_sites/{clientId}"
    parameters:
      clientId: {$ref: "#/components/parameters/clientId"}
    messages:
      site-plants:
        title: Plants of a site
        payload: {$ref: "./site-plants.json"}
  probe:
    address: "{clientId}/probe"
    parameters:
      clientId: {$ref: "#/components/parameters/clientId"}
    messages:
      probe:
        title: Probe
        payload: {$ref: "./probe.json"}

operations:
  receive-readings:
    action: receive
    channel: {$ref: "#/channels/readings"}
    bindings:
      mqtt: {qos: 1}
  receive-cleanliness:
    action: receive
    channel: {$ref: "#/channels/cleanliness"}
    bindings:
      mqtt: {qos: 1}
  receive-forecast:
    action: receive
    channel: {$ref: "#/channels/forecast"}
    bindings:
      mqtt: {qos: 1}
  receive-nowcast:
    action: receive
    channel: {$ref: "#/channels/nowcast"}
    bindings:
      mqtt: {qos: 1}
  receive-operator:
    action: receive
    channel: {$ref: "#/channels/operator"}
    bindings:
      mqtt: {qos: 1}
  send-prediction:
    action: send
    channel: {$ref: "#/channels/prediction"}
    bindings:
      mqtt: {qos: 1, retain: false}
  send-flow-command:
    action: send
    channel: {$ref: "#/channels/flow-command"}
    bindings:
      mqtt: {qos: 1, retain: false}
  send-cleaning-order:
    action: send
    channel: {$ref: "#/channels/cleaning-order"}
    bindings:
      mqtt: {qos: 1, retain: false}
  send-alert:
    action: send
    channel: {$ref: "#/channels/alert"}
    bindings:
      mqtt: {qos: 1, retain: false}
  send-alarm-list:
    action: send
    channel: {$ref: "#/channels/alarm-list"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-notice:
    action: send
    channel: {$ref: "#/channels/notice"}
    bindings:
      mqtt: {qos: 1, retain: false}
  send-rejection:
    action: send
    channel: {$ref: "#/channels/rejection"}
    bindings:
      mqtt: {qos: 1, retain: false}
  send-day-ahead-plan:
    action: send
    channel: {$ref: "#/channels/day-ahead-plan"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-day-ahead-review:
    action: send
    channel: {$ref: "#/channels/day-ahead-review"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-yield-to-date:
    action: send
    channel: {$ref: "#/channels/yield-to-date"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-power-check:
    action: send
    channel: {$ref: "#/channels/power-check"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-status:
    action: send
    channel: {$ref: "#/channels/status"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-heartbeat:
    action: send
    channel: {$ref: "#/channels/heartbeat"}
    bindings:
      mqtt: {qos: 0, retain: false}
  send-site-plants:
    action: send
    channel: {$ref: "#/channels/site-plants"}
    bindings:
      mqtt: {qos: 1, retain: true}
  send-probe:
    action: send
    channel: {$ref: "#/channels/probe"}
    bindings:
      mqtt: {qos: 1, retain: false}

components:
  parameters:
    plant:
      description: The plant's `id` in the site file.
    clientId:
      description: The site file's `mqtt.client_id`.
      default: heliostream
