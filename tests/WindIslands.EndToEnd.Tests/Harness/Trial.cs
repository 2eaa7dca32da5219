using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using WindIslands.Cluster.Networking;

namespace WindIslands.EndToEnd.Tests.Harness;

/// <summary>A small study in a sandbox, and the commands that tests of runs and clusters share.</summary>
internal sealed class Trial : IDisposable
{
    public const string Study = "study.yaml";

    private const string TimingsFile = "timings.conf";

    private const int MigrationInterval = 5;

    /// <summary>Below those that the system hands out, so that none is taken while a seed node is down.</summary>
    private const int FirstPort = 20_000;

    /// <summary>Test processes that run side by side start in different blocks of ports.</summary>
    private const int PortBlocks = 100;
    private const int PortsPerBlock = 100;

    /// <summary>Checkpoints of the undisturbed runs so far, which later ones of the same study go on from.</summary>
    private static readonly ConcurrentBag<(string Study, int Generations, byte[] Checkpoint)> References = [];

    private static int _lastPort = FirstPort + Environment.ProcessId % PortBlocks * PortsPerBlock;

    private readonly Lazy<string> _address = new(() => $"127.0.0.1:{FreePort()}");

    public Trial(string timings = Timings.Patient)
    {
        Sandbox.Write(
            Study,
            $$"""
            name: Trial
            base: iea37-16
            search:
              islands: 6
              migration: {interval: {{MigrationInterval}} }
              memetic: {offspring: 1}

            """
        );
        Sandbox.Write(TimingsFile, timings);
    }

    public Sandbox Sandbox { get; } = new();

    public string Address => _address.Value;

    /// <summary>For every process that searches.</summary>
    public static string[] Options => ["--threads", "1", .. Hocon];

    /// <summary>For any process.</summary>
    public static string[] Hocon => ["--hocon", TimingsFile];

    public static int FreePort()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref _lastPort);
            using var listener = new TcpListener(IPAddress.Loopback, port);
            try
            {
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }

    /// <summary>A seed node whose run goes on until it is stopped, so that a test never races its end.</summary>
    public RunningProgram StartSeed(params string[] args) =>
        Sandbox.Start(["run", Study, "--out", "run", "--time", "1h", "--listen", Address, .. Options, .. args]);

    public RunningProgram StartWorker(params string[] args) =>
        Sandbox.Start(["node", "--join", Address, .. Options, .. args]);

    public RunningProgram StartMonitor(params string[] args) =>
        Sandbox.Start(["monitor", "--join", Address, .. Hocon, .. args]);

    public RunningProgram StartStandby(string folder, params string[] args) =>
        Sandbox.Start(["standby", "--join", Address, "--out", folder, .. Options, .. args]);

    /// <summary>Starts a command on a host, with TLS.</summary>
    public RunningProgram StartOn(Lan lan, int host, string line)
    {
        if (!File.Exists(Sandbox.PathOf("cluster.pfx")))
            ClusterIdentity.Create(Sandbox.PathOf("cluster.pfx"));
        string[] args = [.. Arguments.Of(line), "--certificate", "cluster.pfx", .. Hocon];
        return Sandbox.StartCommand([.. lan.On(host), .. Sandbox.Program, .. args]);
    }

    /// <summary>Waits until the islands are placed on so many nodes, and have exchanged migrants there.</summary>
    public static async Task WorksOn(RunningProgram seed, int nodes)
    {
        await seed.Says($"Islands placed .* on {nodes} node");
        await Advances(seed);
    }

    /// <summary>Waits until the run has gone through two more migrations.</summary>
    public static async Task Advances(RunningProgram seed)
    {
        const string Progress = @"  generation ([\d,]+)";
        static int Generation(Match line) => int.Parse(line.Groups[1].Value.Replace(",", ""), null);
        var from = Generation(await seed.Says(Progress));
        while (Generation(await seed.Says(Progress)) < from + 2 * MigrationInterval)
            continue;
    }

    /// <summary>Lasts longer than Akka's failure detector and <c>remove-after</c> take to remove a silent member.</summary>
    public static Task OutlastsMembership() =>
        Task.Delay(TimeSpan.FromSeconds(11), TestContext.Current.CancellationToken);

    /// <summary>Stops the seed node, and asserts that it wrote what one process does in as many generations.</summary>
    public Task<Outcome> StopAndCompare(RunningProgram seed, params string[] args) =>
        StopAndCompareIn("run", seed, args);

    public async Task<Outcome> StopAndCompareIn(string folder, RunningProgram seed, params string[] args)
    {
        seed.Signal("TERM");
        var outcome = (await seed.Ended()).Exited(143);
        await AssertAsOneProcess(folder, args);
        return outcome;
    }

    public async Task AssertAsOneProcess(string folder, params string[] args)
    {
        var (study, generations) = (string.Join(' ', [Sandbox.Read(Study), .. args]), Generations(folder));
        var reference = $"reference-{Guid.NewGuid():N}";
        var checkpoint = Path.Combine(Directory.CreateDirectory(Sandbox.PathOf(reference)).FullName, "checkpoint");
        if (References.Where(run => run.Study == study && run.Generations < generations).ToArray() is [_, ..] shorter)
            File.WriteAllBytes(checkpoint, shorter.MaxBy(run => run.Generations).Checkpoint);

        var line = $"run {Study} --out {reference} --generations {generations} --resume";
        var program = Sandbox.Start([.. Arguments.Of(line), .. args]);
        program.Patience = TimeSpan.FromMinutes(15);
        (await program.Ended()).Exited(0);

        References.Add((study, generations, File.ReadAllBytes(checkpoint)));
        AssertSame(reference, folder);
    }

    /// <summary>The logs tell runs apart that differ on any island, even with the same best layout.</summary>
    public void AssertSame(string expected, string actual)
    {
        List<string> files = ["layout.csv", "history.csv", "migrations.csv"];
        if (File.Exists(Sandbox.PathOf($"{expected}/pareto.csv")))
            files.Add("pareto.csv");
        foreach (var file in files)
            Assert.Equal(Sandbox.Read($"{expected}/{file}"), Sandbox.Read($"{actual}/{file}"));
    }

    public JsonElement Result(string folder) => JsonElement.Parse(Sandbox.Read($"{folder}/result.json"));

    public int Generations(string folder) => Result(folder).GetProperty("generations").GetInt32();

    public void Dispose() => Sandbox.Dispose();
}
