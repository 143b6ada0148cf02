// An edge node on Eclipse Tahu's JavaScript client, for SparkplugClientIT. It waits for the primary
// host, reports a field once a second, and prints each command that it gets as a line of JSON.
const client = require('sparkplug-client').newClient({
  serverUrl: process.argv[2], username: 'edge', password: 'edge', clientId: 'edge',
  groupId: 'G', edgeNode: 'N', keepalive: 60,
});
const say = (what) => console.log(JSON.stringify(what));
const metric = (name, type, value, more) => ({name, type, value, ...more});
const template = (name, templateRef, metrics) =>
  metric(name, 'Template', {templateRef, isDefinition: false, metrics});

// The PLC's clock is behind the node's.
const readings = (flow) =>
  Object.entries({In: 55, Out: 94, Q: flow, Sun: 0}).map(([name, value], alias) =>
    metric(name, 'Float', value, {alias: alias + 1, timestamp: Date.now() - 2000}));
const report = () => client.publishDeviceData('D', {
  timestamp: Date.now(), metrics: readings(8).map(({name, ...aliased}) => aliased),
});

let reporting;
function beBorn() {
  client.publishNodeBirth({
    timestamp: Date.now(), metrics: [metric('Node Control/Rebirth', 'Boolean', false)],
  });
  client.publishDeviceBirth('Other', {
    timestamp: Date.now(),
    metrics: Array.from({length: 20000}, (_, i) => metric('Area/'.repeat(25) + i, 'Double', i)),
  });
  client.publishDeviceBirth('D', {
    timestamp: Date.now(),
    metrics: [
      ...readings(21),
      template('Loop', 'LoopType', [
        template('Pump', 'PumpType', [metric('SP', 'Double', 0), metric('Until', 'UInt32', 0)]),
      ]),
      metric('Plc/Dog', 'Int16', 0),
    ],
  });
  report();
  reporting ??= setInterval(report, 1000);
}

// The client decodes every message as protobuf, which a STATE is not.
const [decode] = client.client.listeners('message');
client.client.removeListener('message', decode);
client.client.on('message', (topic, payload) => {
  if (!topic.startsWith('spBv1.0/STATE/')) return decode(topic, payload);
  const state = JSON.parse(payload);
  say({state});
  if (state.online) beBorn();
});
client.on('birth', () => client.subscribeTopic('spBv1.0/STATE/helio', {qos: 1}));
client.on('ncmd', () => {
  say({rebirth: true});
  if (reporting) beBorn();
});
client.on('dcmd', (device, payload) => say({device, metrics: payload.metrics}));
