using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using WindIslands.Benchmarks;

if (args is ["cores", var study, var generations, var seed])
{
    new CoreWorth().Print(
        study,
        int.Parse(generations, CultureInfo.InvariantCulture),
        ulong.Parse(seed, CultureInfo.InvariantCulture)
    );
    return 0;
}

// In this process, so that paths stay relative to where the command was given.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(2)
    .WithIterationCount(7)
    .WithIterationTime(TimeInterval.FromMilliseconds(250));
var config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithOptions(ConfigOptions.DisableLogFile);
var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args.Length > 0 ? args : ["--filter", "*"], config);
return summaries.All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
