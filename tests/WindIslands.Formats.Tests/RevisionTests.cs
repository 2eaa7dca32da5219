using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Search;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>Twelve turbines in three rows, each a string from a substation in the west, revised under new rules.</summary>
public sealed class RevisionTests : Project
{
    private const string Wide = "{polygons: [{x: [-600, 2300, 2300, -600], y: [-200, -200, 1400, 1400]}], setback: 0}";
    private const string Receptor = "receptors: {x: [1800], y: [-450]}";

    public RevisionTests()
    {
        var rows = Enumerable.Range(0, 12).ToList();
        Write(
            "layout.csv",
            $"name,x,y\n{string.Concat(rows.Select(i => $"{NameOf(i)},{i % 4 * 600},{i / 4 * 600}\n"))}"
        );
        Write("network.csv", $"turbine,parent,type,via\n{string.Concat(rows.Select(CableOf))}");
        File.AppendAllText(
            PathOf("study.yaml"),
            $$"""
            site: {setting: land, boundary: {{Wide}}}
            wake: jensen
            cables:
              substations: {x: [-500], y: [600]}
              network: network.csv
              types: [{name: thin, turbines: 2, per_metre: 100}, {name: thick, turbines: 5, per_metre: 150}]
            cost: {model: project, per_kw: 1500, yearly_per_kw: 40, discount_rate: 6%, losses: 0}
            objectives: [lcoe]
            search: {islands: 1, memetic: {offspring: 1} }

            """
        );

        // Every cable is thicker than it need be, and the last has a bend, as no router would lay them.
        static string CableOf(int i) =>
            $"{NameOf(i)},{(i % 4 == 0 ? "S1" : NameOf(i - 1))},thick,{(i == 11 ? "1500 1290" : "")}\n";
    }

    [Theory]
    [InlineData(3, "")]
    [InlineData(5, "")]
    [InlineData(4, "")]
    [InlineData(6, "cables.topology=radial")]
    public void An_exclusion_moves_only_its_turbine_and_that_ones_cables(int row, string rule)
    {
        var (farm, changes) = Revise([Over(row), .. rule == "" ? [] : new[] { rule }]);

        Assert.Equal([NameOf(row)], changes.Moved.Select(move => move.Name));
        Assert.Equal(row == 3 ? [NameOf(row)] : [NameOf(row), NameOf(row + 1)], changes.CablesChanged);
        Assert.Equal(Read().Layout.Names, farm.Farm.Names);
        Assert.Equal(11, farm.Layout.Zip(Read().Layout.Turbines).Count(each => each.First == each.Second));
        Assert.InRange(changes.B.Lcoe.Value / changes.A.Lcoe.Value, 0.9, 1.002);
    }

    [Fact]
    public void Nothing_moves_for_a_millimetre_and_nothing_is_searched()
    {
        var study = Read(
            From("layout.csv"),
            "site.boundary={polygons: [{x: [-600, 1799.999, 1799.999, -600], y: [0, 0, 1400, 1400]}], setback: 0}"
        );

        var (farm, changes) = Run(study);

        Assert.Equal(0, new Evolution(study, seed: 1).LastGeneration);
        Assert.Equal(study.Layout.Turbines, farm.Layout);
        Assert.Empty(changes.Details);
    }

    [Fact]
    public void Of_three_that_stand_too_close_the_middle_one_moves_unless_it_is_kept()
    {
        var old = From(Write("old.csv", "name,x,y\nA,0,0\nB,200,0\nC,400,0\nD,1200,600\n"));

        Assert.Equal(["B"], Run(Read(old, "cables=")).Changes.Moved.Select(move => move.Name));
        var bounded = Run(Read(old, "cables=", "revise.keep=B", "revise.max_move=100")).Changes.Moved;
        Assert.Equal(["A", "C"], bounded.Select(move => move.Name));
        Assert.All(bounded, move => Assert.InRange(move.Metres, 40, 100));
    }

    [Fact]
    public void A_new_dwelling_moves_the_turbine_beside_it() =>
        Assert.Equal(
            [NameOf(3)],
            Revise("turbine.sound=104", $"noise={{{Receptor}, limit: 40}}").Changes.Moved.Select(move => move.Name)
        );

    [Fact]
    public void Night_modes_stay_and_one_changes_before_a_turbine_moves()
    {
        var quiet = Write("quiet.csv", "speed,power,ct\n4,100.5,0.8\n8,850,0.7\n12,1700,0.4\n25,1700,0.08\n");
        string[] modes = ["turbine.sound=104", $"turbine.modes=[{{name: SO2, file: '{quiet}', sound: 97}}]"];
        var stated = File.ReadAllLines(PathOf("layout.csv"))
            .Select((line, i) => $"{line},{(i == 0 ? "night_mode" : i == 9 ? "SO2" : "full")}");
        File.WriteAllLines(PathOf("layout.csv"), stated);

        var (_, changes) = Revise([.. modes, $"noise={{{Receptor}, limit: 50, night: {{limit: 40}}}}"]);

        Assert.Empty(changes.Moved);
        Assert.Equal([NameOf(3)], changes.NightModesChanged);
    }

    [Fact]
    public void On_a_lattice_it_takes_a_free_node_and_is_refused_where_there_is_none()
    {
        const string Longer =
            "site.boundary={polygons: [{x: [-550, 1900, 1900, 2500, 2500, -550], y: [-200, -200, 1000, 1000, 1400, 1400]}], setback: 0}";

        var (farm, changes) = Revise("pattern=lattice", Longer, Over(5));

        Assert.Single(changes.Moved);
        Assert.Equal(new Point(2400, 1200), farm.Layout[5].Position);
        Assert.Contains(
            "no place was found for WTG-06 on a free node of the old lattice",
            Stopped("pattern=lattice", Over(5), "site.boundary.setback=10")
        );
    }

    [Fact]
    public void When_a_parcel_drops_out_its_turbine_leaves_it()
    {
        const string Less =
            "site.boundary={polygons: [{x: [-600, 1500, 1500, 2300, 2300, -600], y: [-200, -200, 300, 300, 1400, 1400]}], setback: 0}";

        var (_, changes) = Revise(Less);

        Assert.Equal([NameOf(3)], changes.Moved.Select(move => move.Name));
        Assert.Equal([NameOf(3)], changes.CablesChanged);
    }

    [Fact]
    public void The_turbine_whose_loss_costs_least_is_dropped()
    {
        var study = Read(From("layout.csv"), "cables=", "objectives=[energy]", "max_capacity=22.5 MW");
        var (old, model) = (study.Layout.Turbines, study.EnergyModel());

        var (farm, changes) = Run(study, generations: 3);

        Assert.Empty(changes.Moved);
        Assert.Equal(old.Max(gone => model.Aep([.. old.Except([gone])]).NetMwh), farm.Aep.NetMwh, 1e-3);
    }

    [Fact]
    public void A_result_is_revised_again_from_its_folder_and_no_name_returns()
    {
        const string Placed = "cables.substations=1";
        File.AppendAllText(PathOf("network.csv"), "S1,,,-500 600\n");
        var (first, dropping) = Revise(Placed, "turbines=11", Over(11));
        ResultFolder.Write(PathOf("b"), first, run: null);
        var stored = StudyCodec.Encode(Read(From("b"), Placed, "turbines=12"));
        Directory.Delete(PathOf("b"), recursive: true);

        var (second, adding) = Run(StudyCodec.Decode(stored));

        Assert.Equal(["WTG-12"], dropping.Removed);
        Assert.Equal(["WTG-13"], adding.Added);
        Assert.Equal("WTG-13", Assert.Single(adding.Details).Name);
        Assert.Equal(first.Lcoe, adding.A.Lcoe);
        Assert.Equal(new Point(-500, 600), second.Farm.Network.Substations.Single().Position);
    }

    [Fact]
    public void Named_turbines_move_for_gain_and_moving_all_gains_what_the_result_says()
    {
        var (farm, changes) = Run(Read(From("layout.csv"), "cables=", "revise.move=[WTG-06]"), generations: 1);
        var (all, _) = Run(Read(From("layout.csv"), "cables=", "revise.move=all"), generations: 1);

        Assert.Equal(["WTG-06"], changes.Moved.Select(move => move.Name));
        Assert.True(farm.Lcoe < changes.A.Lcoe);
        Assert.Equal(1 - all.Lcoe.Value / farm.Lcoe.Value, changes.MovingEverything.Gain, 1e-9);
        Assert.Equal(farm.Farm.Names, all.Farm.Names);
    }

    [Theory]
    [InlineData(
        "revise.keep=[WTG-06]",
        "revise.keep: the turbines that it holds break a rule, whatever else moves: WTG-06 is"
    )]
    [InlineData("revise.max_move=50", "no place was found for WTG-06 within 50 m")]
    [InlineData("revise.keep=[WTG06]", "no turbine 'WTG06'. Did you mean 'WTG-06'?")]
    [InlineData("revise.move=al", "Did you mean 'all'?")]
    [InlineData("revise={move: [WTG-01], keep: [WTG-01]}", "revise.keep holds WTG-01 still")]
    public void What_cannot_be_is_refused_with_its_cause(string set, string message) =>
        Assert.Contains(message, Stopped(Over(5), set));

    /// <summary>A feeder's first turbine, and one in a corner whose only free places are poor.</summary>
    [Theory]
    [InlineData(17, 1)]
    [InlineData(19, 2)]
    public void A_late_exclusion_costs_the_published_south_zone_little(int turbine, int moved)
    {
        var study = Repository.Shared("studies/projects/iea2200-south.yaml");
        var old = Repository.Shared("data/iea2200/south/layout.csv");
        var at = File.ReadAllLines(old)[turbine].Split(',');

        var (farm, changes) = Run(
            Open(
                study,
                $"revise='{old}'",
                $"site.exclusions={{circle: {{center: {{x: {at[0]}, y: {at[1]}}}, radius: 300}}}}"
            )
        );

        Assert.Contains($"T{turbine}", changes.Moved.Select(move => move.Name));
        Assert.Equal(moved, changes.Moved.Length);
        Assert.InRange(changes.CablesChanged.Length, 1, 4);
        Assert.Equal(Enumerable.Range(1, 34).Select(number => $"T{number}"), farm.Farm.Names);
        Assert.InRange(changes.B.Lcoe.Value / changes.A.Lcoe.Value, 0.99, 1.002);
    }

    [Fact]
    public void A_further_substation_leaves_the_old_one_and_its_cables_alone()
    {
        var (farm, changes) = Run(Read(FromResult(), "cables.substations=2"));

        Assert.Equal(["S1", "S2"], farm.Farm.Network.Substations.Select(one => one.Name));
        Assert.Equal(new(-500, 600), farm.Farm.Network.Substations[0].Position);
        Assert.Empty(changes.CablesChanged);
    }

    [Fact]
    public void A_cable_whose_type_is_gone_has_changed() =>
        Assert.Equal(
            12,
            Run(
                Read(FromResult(), "cables.types=[{name: new, turbines: 5, per_metre: 1}]")
            ).Changes.CablesChanged.Length
        );

    [Fact]
    public void Every_layout_of_an_ordinary_front_keeps_the_names()
    {
        var study = Read("cables=", "objectives=[energy, cost]", "turbines={min: 11, max: 13}");
        var evolution = new Evolution(study, seed: 1);
        var workspace = evolution.NewWorkspace();

        var front = new Assessor(study).AssessFound([
            .. Enumerable.Range(11, 3).Select(count => workspace.Score([.. evolution.Packing.Take(count)])),
        ]);

        Assert.Equal(11, front[0].Farm.Names.Intersect(study.Layout.Names).Count());
        Assert.Equal(study.Layout.Names, front[1].Farm.Names);
        Assert.Equal([.. study.Layout.Names, "WTG-13"], front[2].Farm.Names);
    }

    private static string NameOf(int row) => $"WTG-{row + 1:00}";

    private static string Over(int row) =>
        $"site.exclusions={{circle: {{center: {{x: {row % 4 * 600}, y: {row / 4 * 600}}}, radius: 100}}}}";

    private static (Assessment Farm, RevisionEntry Changes) Run(Study study, int generations = 0)
    {
        var evolution = new Evolution(study, seed: 1);
        var (island, workspace) = (evolution.Initialise(0), evolution.NewWorkspace());
        for (var generation = 0; generation < generations; generation++)
        {
            var next = evolution.Begin(island);
            island = next.Finish([.. next.Jobs.Select(job => job.Run(workspace))]);
        }

        var unheld = evolution.Unheld([island]);
        var farm = new Assessor(study).AssessFound(evolution.Archive(island.Elites), unheld, generations).Single();
        return (farm, RevisionEntry.Of(farm));
    }

    private string FromResult()
    {
        ResultFolder.Write(PathOf("old"), Assess(Read()), run: null);
        return From("old");
    }

    private string From(string name) => $"revise.from='{PathOf(name)}'";

    private (Assessment Farm, RevisionEntry Changes) Revise(params string[] sets) =>
        Run(Read([From("layout.csv"), .. sets]));

    private string Stopped(params string[] sets) => Assert.Throws<InputException>(() => Revise(sets)).Message;
}
