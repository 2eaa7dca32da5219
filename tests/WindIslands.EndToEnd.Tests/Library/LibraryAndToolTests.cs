using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Library;

/// <summary>The library in this process, working with the real program in another.</summary>
public sealed class LibraryAndToolTests : IDisposable
{
    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task A_worker_joins_the_librarys_seed_node_over_TLS_and_the_tool_resumes_its_folder()
    {
        (await Sandbox.Run("certificate", "cluster.pfx")).Exited(0);
        var worker = _trial.StartWorker("--certificate", "cluster.pfx");
        var options = new RunOptions
        {
            Generations = 7,
            Threads = 1,
            ResultFolder = Sandbox.PathOf("run"),
            SeedNode = new()
            {
                Listen = _trial.Address,
                CertificateFile = Sandbox.PathOf("cluster.pfx"),
                MinNodes = 2,
            },
        };
        var progress = new Reports();
        using var patience = new CancellationTokenSource(worker.Patience);

        var result = await WindStudy.Load(Sandbox.PathOf(Trial.Study)).OptimiseAsync(options, progress, patience.Token);

        Assert.Equal(7, result.Generations);
        Assert.Contains(progress, report => report.Nodes == 2 && report.SeedNodeAddress == _trial.Address);
        (await Sandbox.Run("resume", "run", "--generations", "12")).Exited(0);
        await _trial.AssertAsOneProcess("run");
    }

    private sealed class Reports : List<RunProgress>, IProgress<RunProgress>
    {
        public void Report(RunProgress value) => Add(value);
    }
}
