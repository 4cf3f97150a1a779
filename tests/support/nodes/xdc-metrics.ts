// What an XDC node's metrics server sends, in the shapes of XDPoSChain's `metrics/exp` and
// `metrics/prometheus`. The figures are made up.
import { listen } from '../system/server.ts';

export const nodeJson = (head: number) => `{
"chain/execution.50-percentile": 1763,
"chain/execution.count": 1,
"chain/head/block": ${head},
"chain/inserts.50-percentile": 1.23456785e+07,
"chain/inserts.95-percentile": 2.5e+07,
"chain/inserts.count": 2,
"cmdline": ["XDC","--metrics","--metrics-influxdb.password","hunter2"],
"eth/db/chaindata/disk/write.count": 9007199254740993,
"memstats": {"Alloc":123456,"PauseNs":[1,2,3],"EnableGC":true},
"p2p/peers": 25,
"txpool/pending": 4096,
"txpool/queued": 0,
"xdc/info": "{\\"arch\\":\\"amd64\\"}"
}
`;

export const nodePrometheus = (head: number) => `# TYPE chain_execution_count counter
chain_execution_count 1

# TYPE chain_execution summary
chain_execution {quantile="0.5"} 1763
chain_execution {quantile="0.9999"} 1763

# TYPE chain_head_block gauge
chain_head_block ${head}

# TYPE chain_inserts summary
chain_inserts {quantile="0.5"} 1.23456785e+07

# TYPE eth_db_chaindata_disk_write gauge
eth_db_chaindata_disk_write 9007199254740993

# TYPE p2p_peers gauge
p2p_peers 25

# TYPE txpool_pending gauge
txpool_pending 4096

# TYPE txpool_queued gauge
txpool_queued 0

# TYPE xdc_info gauge
xdc_info {arch="amd64", version="2.7.0 {stable}"} 1

`;

/** Its head grows by one at each read. It also has paths that go wrong. */
export async function startMetricsServer(head: number) {
  const requested: string[] = [];
  const server = await listen(({ url }, response) => {
    requested.push(url);
    if (url === '/debug/metrics') response.end(nodeJson(head++));
    else if (url === '/debug/metrics/prometheus') response.end(nodePrometheus(head++));
    else if (url === '/page') response.end('<!doctype html><title>A page</title>');
    else if (url === '/moved') response.writeHead(302, { location: '/debug/metrics' }).end();
    // With no length in the headers.
    else if (url === '/huge') response.write('a_b 1\n'.repeat(1_700_000), () => response.end());
    else if (url === '/hang-up') response.destroy();
    else response.writeHead(404).end('404 page not found\n');
  });
  return { ...server, requested };
}
