using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

/// <summary>Nodes on hosts of their own. They run only when asked for (docs/cluster.md).</summary>
[Trait("Kind", "Faults")]
public sealed class NetworkFaultTests : IDisposable
{
    private readonly Trial _trial = new(Timings.Hasty);

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true)]
    public async Task A_partition_heals()
    {
        using var lan = new Lan(3);
        var seed = await StartOn(lan);

        lan.Drop(0, Lan.EveryPacket);
        lan.Drop(1, $"ip saddr {Lan.Address(0)}");
        lan.Drop(2, $"ip saddr {Lan.Address(0)}");
        var removal = Trial.OutlastsMembership();
        await seed.Says("Recovered");
        await removal;
        Array.ForEach([0, 1, 2], lan.Heal);

        await Trial.WorksOn(seed, 3);
        await _trial.StopAndCompare(seed);
    }

    [Fact(Explicit = true)]
    public async Task One_packet_in_twenty_is_lost()
    {
        using var lan = new Lan(3);
        Array.ForEach([0, 1, 2], host => lan.Drop(host, "numgen random mod 100 < 5"));
        var seed = await StartOn(lan);
        for (var round = 0; round < 3; round++)
            await Trial.Advances(seed);
        await _trial.StopAndCompare(seed);
        Array.ForEach([0, 1, 2], lan.Heal);
    }

    [Fact(Explicit = true)]
    public async Task Nothing_listens_beyond_loopback_without_a_certificate_or_the_word_insecure()
    {
        using var lan = new Lan(1);
        async Task<Outcome> Run(params string[] args) =>
            await Sandbox.StartCommand([.. lan.On(0), .. Sandbox.Program, .. args]).Ended();
        string[] run = ["run", Trial.Study, "--generations", "1", "--listen", "0.0.0.0:7000"];
        Assert.Contains("--insecure", (await Run(run)).Exited(2).Errors);
        Assert.Contains("--insecure", (await Run("node", "--join", $"{Lan.Address(0)}:7000")).Exited(2).Errors);
        Assert.Contains($"Listening on {Lan.Address(0)}:7000", (await Run([.. run, "--insecure"])).Exited(0).Errors);
    }

    /// <summary>A seed node on the first host and a worker on each other.</summary>
    private async Task<RunningProgram> StartOn(Lan lan)
    {
        const string Run = $"run {Trial.Study} --out run --time 1h --listen 0.0.0.0:7000 --min-nodes 3 --threads 1";
        var seed = _trial.StartOn(lan, 0, Run);
        _trial.StartOn(lan, 1, $"node --join {Lan.Address(0)}:7000 --threads 1");
        _trial.StartOn(lan, 2, $"node --join {Lan.Address(0)}:7000 --threads 1");
        await Trial.WorksOn(seed, 3);
        return seed;
    }
}
