using WindIslands.Tests;

namespace WindIslands.Engine.Tests;

public sealed class EvaluationTests : IDisposable
{
    /// <summary>IEA Wind Task 37 gives this for its example layout of 16 turbines.</summary>
    private const double PublishedMwh = 366_941.571;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_built_in_case_scores_its_published_energy()
    {
        var study = WindStudy.Load("iea37-16");

        var own = study.Evaluate();

        Assert.Equal(PublishedMwh, own.AepMwh, 0.01);
        Assert.Equal(own.AepMwh, own.TurbineAepMwh.Sum(), 1e-6);
        Assert.Equal(16 * 3.35 * 8760, own.GrossAepMwh, 1e-6);
        Assert.True(own.IsFeasible);
        Assert.Null(own.Cost);
        Assert.Equal(study.Layout!.Turbines, own.Layout.Turbines);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void Overrides_apply_in_their_order()
    {
        var study = WindStudy.Load("iea37-16", "name=First", "name=Second", "cost={model: linear, per_turbine: 2}");

        Assert.Equal("Second", study.Name);
        Assert.Equal(32, study.Evaluate().Cost);
    }

    [Fact]
    public void Doubtful_input_is_a_warning()
    {
        var study = WindStudy.Load("iea37-16", "wind.cases=[{direction: 0, speed: 1.5, probability: 1}]");

        Assert.Contains("1.5 m/s is implausible", Assert.Single(study.Warnings));
    }

    [Fact]
    public void A_layout_from_coordinates_scores_as_the_same_from_a_file_and_names_its_violations()
    {
        var file = _scratch.Write("pair.csv", "name,x,y\nMill,0,0\n,100.5,0\n");
        var layout = new FarmLayout([new(0, 0) { Name = "Mill" }, new(100.5, 0)]);

        var fromFile = WindStudy.Load("iea37-16", $"layout='{file}'").Evaluate();
        var fromCoordinates = WindStudy.Load("iea37-16").Evaluate(layout);

        Assert.Equal(fromFile.TurbineAepMwh, fromCoordinates.TurbineAepMwh);
        Assert.Equal(fromFile.Layout.Turbines, fromCoordinates.Layout.Turbines);
        Assert.Equal(100.5, fromCoordinates.CableMetres);
        Assert.False(fromCoordinates.IsFeasible);
        Assert.Equal(["Mill is 100.5 m from T2, and must keep 260 m from it"], fromCoordinates.Violations);
    }

    [Fact]
    public void A_layout_keeps_its_own_copy_of_the_positions()
    {
        TurbinePosition[] positions = [new(1, 2)];
        var layout = new FarmLayout(positions);

        positions[0] = new(3, 4);

        Assert.Equal([new TurbinePosition(1, 2)], layout.Turbines);
    }

    [Fact]
    public void Many_threads_at_once_get_what_one_gets()
    {
        var path = Path.Combine(Repository.Root, "examples", "north-bank", "study.yaml");
        string[] withoutCables = ["cables=", "cost=", "objectives=energy"];
        var (alone, shared) = (WindStudy.Load(path, withoutCables), WindStudy.Load(path, withoutCables));
        var own = alone.Layout!.Turbines;
        FarmLayout[] layouts =
        [
            .. Enumerable
                .Range(1, own.Count)
                .Select(count => new FarmLayout(
                    own.Take(count).Select(turbine => turbine with { X = turbine.X + 40 * count })
                )),
        ];

        var expected = Array.ConvertAll(layouts, alone.Evaluate);
        var actual = layouts.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(shared.Evaluate).ToArray();

        Assert.Contains(expected, evaluation => !evaluation.IsFeasible);
        Assert.Equal(expected.Select(each => each.AepMwh), actual.Select(each => each.AepMwh));
        Assert.Equal(expected.SelectMany(each => each.Violations), actual.SelectMany(each => each.Violations));
    }

    [Fact]
    public void A_layout_keeps_its_network_in_its_own_study_and_a_copy_of_it_is_routed()
    {
        var network = Path.Combine(Directory.CreateTempSubdirectory("windislands-").FullName, "star.csv");
        File.WriteAllText(network, "turbine,parent\n1,S1\n2,S1\n");
        var study = WindStudy.Load(
            "iea37-16",
            "layout={x: [300, 300], y: [0, 400]}",
            "turbines=2",
            $"cables={{substations: {{x: [0], y: [0]}}, types: [{{turbines: 2, per_metre: 100}}], network: '{network}'}}",
            "cost={model: project, per_turbine: 1e6, yearly_per_kw: 0, losses: 0, discount_rate: 0, years: 20, price: 50}"
        );
        Directory.Delete(Path.GetDirectoryName(network)!, recursive: true);

        var given = study.Evaluate(study.Layout!);
        var routed = study.Evaluate(new FarmLayout(study.Layout!.Turbines));

        Assert.Equal((800, 80_000), (given.CableMetres, given.CableCost));
        Assert.Equal(2_080_000 / (20 * given.AepMwh), given.Lcoe!.Value, 1e-9);
        Assert.Equal(50 * 20 * given.AepMwh - 2_080_000, given.Npv!.Value, 1e-3);
        Assert.Equal([("S1", 2), ("T1", 1)], routed.Cables.Select(cable => (cable.Parent, cable.Load)));
        Assert.Equal([(300, 400), (300, 0)], routed.Cables[1].Path);
    }

    [Theory]
    [InlineData("absent.yaml", "name=x", "absent.yaml")]
    [InlineData("", "name=x", "")]
    [InlineData("a\0b", "name=x", "")]
    [InlineData("iea37-16", "wake.kk=1", "Did you mean 'k'?")]
    [InlineData("iea37-16", "no equals sign", "KEY=VALUE")]
    [InlineData("iea37-16", "layout=absent.csv", "absent.csv")]
    [InlineData("iea37-16", "layout=null", "no layout")]
    public void A_bad_study_is_invalid_input(string study, string keyAndValue, string cause)
    {
        var fault = Assert.Throws<InvalidInputException>(() => WindStudy.Load(study, keyAndValue).Evaluate());

        Assert.Contains(cause, fault.Message);
    }

    [Theory]
    [InlineData(0, 0, "from 1 to 10,000")]
    [InlineData(10_001, 0, "from 1 to 10,000")]
    [InlineData(1, double.NaN, "(0, NaN)")]
    [InlineData(1, -1e9, "(0, -1000000000)")]
    public void A_bad_layout_is_invalid_input(int count, double y, string cause)
    {
        var positions = Enumerable.Repeat(new TurbinePosition(0, y), count);

        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => new FarmLayout(positions)).Message);
    }

    [Fact]
    public void Turbines_on_one_spot_are_a_violation()
    {
        var evaluation = WindStudy.Load("iea37-16").Evaluate(new([new(0, 0), new(0, 0)]));

        Assert.Equal(["T1 is 0 m from T2, and must keep 260 m from it"], evaluation.Violations);
        Assert.InRange(evaluation.AepMwh, 0, evaluation.GrossAepMwh);
    }
}
