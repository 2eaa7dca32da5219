using BenchmarkDotNet.Attributes;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Studies;

namespace WindIslands.Benchmarks;

/// <summary>One evaluation of a study's own layout by the exact model, on one thread.</summary>
public class ExactEvaluation
{
    private FarmSolver _solver = null!;
    private Layout _layout = [];

    [Params(
        "hornsrev1-jensen",
        "hornsrev1-gaussian",
        "iea37-case4",
        "physics/hornsrev1-turbopark",
        "physics/hornsrev1-niayifar",
        "physics/hornsrev1-park2"
    )]
    public string Study { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var study = ReferenceStudies.Read(Study);
        _layout = study.Layout!.Turbines;
        _solver = study.EnergyModel().NewSolver(_layout.Count);
    }

    [Benchmark]
    public double Evaluate() => _solver.Solve(_layout);
}
