// Writes dashboards/*.json with Grafana's own SDK. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const sdk = name => createRequire(import.meta.url)(`@grafana/grafana-foundation-sdk/${name}`);
const { DashboardBuilder, DatasourceVariableBuilder, QueryVariableBuilder, VariableRefresh, ThresholdsConfigBuilder } =
  sdk('dashboard');
const common = sdk('common');
// biome-ignore lint/suspicious/noTemplateCurlyInString: Grafana fills it in.
const datasource = { type: 'prometheus', uid: '${datasource}' };
// Every selector begins with the job: that is where the chart adds the labels of its release.
const RUN = '{job="retune-coordinator",run="$run"}';
const COORDINATOR = '{job="retune-coordinator"}';
const WORKER = '{job="retune-worker"}';
const BOTH = 'job=~"retune-(coordinator|worker)"';
const rate = series => `rate(${series}[$__rate_interval])`;

// A tile shows the present: over a range, it would keep its last value once the series had ended.
function query(present) {
  const builder = new (sdk('prometheus').DataqueryBuilder)();
  return present ? builder.instant() : builder;
}

/** `queries` maps each legend to its expression. */
function panel(kind, title, description, unit, queries, span, height) {
  const builder = new (sdk(kind).PanelBuilder)()
    .title(title)
    .description(description)
    .unit(unit)
    .datasource(datasource)
    .span(span)
    .height(height);
  Object.entries(queries).forEach(([legend, expr], i) =>
    builder.withTarget(
      query(kind === 'stat')
        .expr(expr)
        .legendFormat(legend)
        .refId(String.fromCharCode(65 + i)),
    ),
  );
  return builder;
}

const last = () => new common.ReduceDataOptionsBuilder().calcs(['lastNotNull']);
// Grafana's default would turn every value above 80 red.
const colours = steps => new ThresholdsConfigBuilder().mode('absolute').steps(steps);
const PLAIN = [{ value: null, color: 'blue' }];
const ALARM = [
  { value: null, color: 'green' },
  { value: 1, color: 'red' },
];
const stat = (title, description, unit, expr, steps = PLAIN) =>
  panel('stat', title, description, unit, { [title]: expr }, 4, 4)
    .reduceOptions(last())
    .thresholds(colours(steps));
// A coordinator that has lost Kafka still shows what it knew last.
const whileServing = (title, description, unit, expr, steps) =>
  stat(title, description, unit, `${expr} and on () max(retune_coordinator_serving${COORDINATOR}) == 1`, steps);
const lines = (title, description, unit, queries) =>
  panel('timeseries', title, description, unit, queries, 12, 8).legend(
    new common.VizLegendOptionsBuilder().showLegend(true).displayMode('list').placement('bottom'),
  );
const stacked = (...args) =>
  lines(...args)
    .lineInterpolation('stepAfter')
    .fillOpacity(60)
    .min(0)
    .stacking(new common.StackingConfigBuilder().mode('normal'));
const bars = (title, description, unit, expr, legend = '{{heuristic}}') =>
  panel('bargauge', title, description, unit, { [legend]: expr }, 8, 8)
    .reduceOptions(last())
    .orientation('horizontal')
    .min(0)
    .thresholds(colours(PLAIN));
const perHeuristic = name => `max by (heuristic) (retune_heuristic_${name}${RUN})`;
const share = name => `${perHeuristic(name)} / scalar(sum(${perHeuristic(name)}))`;
const latency = q =>
  `histogram_quantile(${q}, sum by (le) (rate(retune_sync_latency_seconds_bucket${COORDINATOR}[15m])))`;

function dashboard(title, description, variables, panels) {
  const builder = new DashboardBuilder(`Retune / ${title}`)
    .uid(`retune-${title.toLowerCase()}`)
    .description(description)
    .tags(['retune'])
    .refresh('10s')
    .time({ from: 'now-1h', to: 'now' })
    .withVariable(new DatasourceVariableBuilder('datasource').label('Data source').type('prometheus'));
  variables.forEach(variable => builder.withVariable(variable));
  panels.forEach((p, i) => builder.withPanel(p.id(i + 1)));
  return builder.build();
}

const run = dashboard(
  'Run',
  'How one run converges, and which heuristic earns its workers.',
  [
    new QueryVariableBuilder('run')
      .label('Run')
      .datasource(datasource)
      .query(`label_values(retune_run_active${COORDINATOR}, run)`)
      .refresh(VariableRefresh.OnTimeRangeChanged),
  ],
  [
    whileServing('Best cost', 'The exact cost of the best plan so far.', 'locale', `min(retune_run_best_cost${RUN})`),
    whileServing(
      'Broken rules',
      'Hard rules that the best plan breaks.',
      'none',
      `min(retune_run_violations${RUN})`,
      ALARM,
    ),
    whileServing(
      'Round',
      'The round under way; 0 while workers load the network.',
      'none',
      `max(retune_run_round${RUN})`,
    ),
    whileServing('Time left', 'Search time left in the run.', 's', `min(retune_run_time_left_seconds${RUN})`),
    whileServing(
      'Throughput',
      'Search steps a second in the last round, by all workers.',
      'ops',
      `max(retune_run_steps_per_second${RUN})`,
    ),
    whileServing('Queue', 'Runs that wait for their turn.', 'none', `max(retune_runs_queued${COORDINATOR})`),
    lines('Convergence', "The best cost after each round, as in the paper's figure 4.", 'locale', {
      'best plan': `min(retune_run_best_cost${RUN})`,
    }).lineInterpolation('stepAfter'),
    lines(
      'Best cost per heuristic',
      "Each heuristic's best plan in its last round, beside the run's, as in the paper's figure 6.",
      'locale',
      { '{{heuristic}}': perHeuristic('best_cost'), 'all together': `min(retune_run_best_cost${RUN})` },
    ).lineInterpolation('stepAfter'),
    bars(
      'Contribution',
      "Each heuristic's share of the elite plans over the run, as in the paper's figure 5.",
      'percentunit',
      share('elite_plans'),
    ),
    bars(
      'Cost saved without cooling',
      'How much cost each heuristic took off the best plan, in the rounds that did not cool.',
      'locale',
      perHeuristic('competing_gain'),
    ),
    bars(
      'Worker time without cooling',
      "Each heuristic's share of the workers' time, in the rounds that did not cool.",
      'percentunit',
      share('competing_worker_seconds'),
    ),
    bars(
      'Cost saved by cooling',
      'What each move mix took off the best plan. It is 0 under the paper strategy.',
      'locale',
      `${perHeuristic('gain')} - ${perHeuristic('competing_gain')}`,
    ),
    bars(
      'Improvements without cooling',
      'How often each heuristic improved the best plan, in the rounds that did not cool.',
      'none',
      perHeuristic('competing_improvements'),
    ),
    bars(
      'Worker time in all',
      "Each heuristic's share of the workers' time, with cooling.",
      'percentunit',
      share('worker_seconds'),
    ),
    stacked(
      'Allocation per round',
      'The workers that run each heuristic. One that takes turns counts in part for each.',
      'none',
      { '{{heuristic}}': perHeuristic('workers') },
    ),
    stacked('Probability vector', "Each heuristic's claim to the next round's workers.", 'percentunit', {
      '{{heuristic}}': perHeuristic('probability'),
    }),
  ],
);

const cluster = dashboard(
  'Cluster',
  'The health of the workers, the coordinator and their use of Kafka.',
  [],
  [
    whileServing(
      'Live workers',
      'Workers whose heartbeat is recent.',
      'none',
      `max(retune_workers_live${COORDINATOR})`,
    ),
    whileServing(
      'Missing workers',
      'Expected workers that are not alive.',
      'none',
      `clamp_min(max(retune_workers_expected${COORDINATOR}) - max(retune_workers_live${COORDINATOR}), 0)`,
      ALARM,
    ),
    stat('Busy workers', 'Workers that are loading or searching.', 'none', `sum(retune_worker_busy${WORKER})`),
    stat(
      'Coordinator down',
      '1 while no coordinator is in charge.',
      'none',
      `1 - (max(retune_coordinator_serving${COORDINATOR}) or vector(0))`,
      ALARM,
    ),
    whileServing('Queue', 'Runs that wait for their turn.', 'none', `max(retune_runs_queued${COORDINATOR})`),
    whileServing(
      'Bad commands',
      'Commands rejected in the last hour.',
      'none',
      `round(sum(increase(retune_commands_rejected_total${COORDINATOR}[1h])))`,
      ALARM,
    ),
    lines('Workers', 'Workers alive, expected, and yet to answer in this round.', 'none', {
      live: `max(retune_workers_live${COORDINATOR})`,
      expected: `max(retune_workers_expected${COORDINATOR})`,
      awaited: `max(retune_workers_awaited${COORDINATOR})`,
    }),
    lines(
      'Stragglers and results',
      'In each 10 minutes: workers that a round closed without, and results that were not used.',
      'none',
      {
        stragglers: `sum(increase(retune_stragglers_total${COORDINATOR}[10m]))`,
        '{{outcome}}': `sum by (outcome) (increase(retune_results_total{job="retune-coordinator",outcome!="accepted"}[10m]))`,
      },
    ),
    lines('Sync latency', "From a round's deadline until the next assignments are committed, over 15 minutes.", 's', {
      median: latency(0.5),
      '95th percentile': latency(0.95),
    }),
    lines('Rounds per worker', 'The slowest and the mean worker; a gap shows one that misses rounds.', 'ops', {
      slowest: `min(rate(retune_worker_rounds_total${WORKER}[15m]))`,
      mean: `avg(rate(retune_worker_rounds_total${WORKER}[15m]))`,
    }),
    lines('Heap', 'The fullest heap of each service, as a share of its limit.', 'percentunit', {
      '{{job}}': `max by (job) (sum by (job, instance) (jvm_memory_used_bytes{${BOTH},area="heap"}) / sum by (job, instance) (jvm_memory_max_bytes{${BOTH},area="heap"} > 0))`,
    }),
    lines(
      'Processor and garbage collection',
      'The mean share of processor in use, and the largest share of time in GC pauses.',
      'percentunit',
      {
        '{{job}} CPU': `avg by (job) (process_cpu_usage{${BOTH}})`,
        '{{job}} GC': `max by (job) (${rate(`jvm_gc_pause_seconds_sum{${BOTH}}`)})`,
      },
    ),
    lines('Kafka traffic', 'What the coordinator reads and writes, and what the workers send.', 'Bps', {
      'coordinator {{direction}}': `sum by (direction) (${rate(`retune_traffic_bytes_total${COORDINATOR}`)})`,
      'workers out': `sum(${rate(`kafka_producer_outgoing_byte_total${WORKER}`)})`,
    }),
    lines('Kafka latency', "The slowest worker's mean time for a write.", 'ms', {
      slowest: `max(kafka_producer_request_latency_avg${WORKER})`,
    }),
    lines('Kafka errors', "The workers' failed and retried writes.", 'ops', {
      failed: `sum(${rate(`kafka_producer_record_error_total${WORKER}`)})`,
      retried: `sum(${rate(`kafka_producer_record_retry_total${WORKER}`)})`,
    }),
    lines('Kafka lag', 'The most records that the coordinator is behind on any topic.', 'none', {
      lag: `max(retune_coordinator_lag${COORDINATOR})`,
    }),
  ],
);

for (const [name, content] of Object.entries({ run, cluster })) {
  const file = new URL(`dashboards/${name}.json`, import.meta.url);
  const text = JSON.stringify(content, null, 2) + '\n';
  if (!process.argv.includes('--check')) {
    writeFileSync(file, text);
  } else if (readFileSync(file, 'utf8') !== text) {
    console.error(`dashboards/${name}.json is out of date; run: node grafana/build.mjs`);
    process.exitCode = 1;
  }
}
