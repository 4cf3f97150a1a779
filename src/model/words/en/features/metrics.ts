export const METRICS_FEATURE = {
  'influx.wrongUser': 'InfluxDB refused access (HTTP {status}). Check the user and password.',
  'influx.wrongToken': 'InfluxDB refused access (HTTP {status}). Check the token.',
  'influx.statusBecause':
    'InfluxDB answered HTTP {status}: {reason}. Check the server and the settings.',
  'influx.status': 'InfluxDB answered HTTP {status}. Check the server and the settings.',
  'influx.unreachable': 'InfluxDB could not be reached. Check the URL, and that it is running.',
  'influx.late': 'InfluxDB did not answer in time. Check that it is running.',
  'influx.notInflux': 'That URL answered, but not as InfluxDB does. Check the URL.',
  'metrics.redirects': 'That URL redirects, and Valise follows no redirect. Give the final URL.',

  'influx.locked':
    'Valise was locked, and could not decrypt the credentials. Pushes go on while it is unlocked.',

  'influx.urlField': 'URL',
  'influx.userField': 'user',
  'influx.databaseField': 'database',
  'influx.organisationField': 'organisation',
  'influx.bucketField': 'bucket',
  'influx.badTags':
    'Invalid tags: expected short pairs such as host=laptop, with commas between them.',
  'influx.tagCharacter': 'Invalid tags: they must hold no backslash or control character.',
  'influx.reservedTag': 'Invalid tags: the name {name} is reserved.',
  'influx.tooManyTags': 'Invalid tags: expected at most {most}.',
  'influx.tagTwice': 'Invalid tags: a name is there twice.',
  'influx.urlHasQuery': 'Invalid URL: it must have no query. Use the fields below.',
  'influx.userHasColon': 'Invalid user: it must hold no colon.',
  'influx.otherServer':
    'The stored credentials are for another URL, and are not sent to this one. Enter them again.',
  'influx.badToken': 'Invalid token: expected one as InfluxDB shows it, with no spaces.',

  'metrics.notMetrics':
    'That URL answered, but not with metrics. A node serves them at /debug/metrics and /debug/metrics/prometheus.',
  'metrics.tooLarge':
    "The reply is over {most} MB, too large to be a node's metrics. A node serves them at /debug/metrics and /debug/metrics/prometheus.",
  'metrics.status':
    'That URL answered HTTP {status}, not with metrics. A node serves them at /debug/metrics and /debug/metrics/prometheus.',
  'metrics.silent':
    'Nothing answers at that URL. Start the node with --metrics --metrics-addr 127.0.0.1, and --metrics-port if it is not 6060.',
} as const;
