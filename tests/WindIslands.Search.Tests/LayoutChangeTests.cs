using WindIslands.Farm.Layouts;
using WindIslands.Search.Changes;

namespace WindIslands.Search.Tests;

public sealed class LayoutChangeTests
{
    private static readonly FarmPlan Radial = RadialOf(("A", 1000, 0), ("B", 2000, 0), ("C", 3000, 0));

    [Fact]
    public void The_order_of_rows_and_rounding_are_no_change()
    {
        var rounded = RadialOf(("A", 1000.04, 0), ("B", 2000, 0), ("C", 3000, -0.04));
        var reversed = rounded
            .Turbines.Reverse()
            .Select(each =>
                each.Cable.Parent < 0 ? each : each with { Cable = each.Cable with { Parent = 2 - each.Cable.Parent } }
            );

        var changes = new LayoutChanges(Radial, rounded with { Turbines = [.. reversed] });

        Assert.Empty(changes.Turbines);
        Assert.Empty(changes.Substations);
    }

    [Fact]
    public void A_move_changes_the_routes_of_the_cables_at_the_turbine()
    {
        var changes = new LayoutChanges(Radial, RadialOf(("A", 1000, 0), ("B", 2030, 40), ("C", 3000, 0)));

        Assert.Equal(
            [("B", 50, true), ("C", null, true)],
            changes.Turbines.Select(each => (each.Name, each.Metres, each.CableChanged))
        );
    }

    [Fact]
    public void Another_name_at_the_same_place_is_another_turbine_unless_they_are_paired()
    {
        var renamed = RadialOf(("A", 1000, 0), ("X", 2000, 0), ("C", 3000, 0));

        Assert.Equal(
            [(null, "X", false), ("C", "C", true), ("B", null, false)],
            new LayoutChanges(Radial, renamed).Turbines.Select(each =>
                (each.Before?.Name, each.After?.Name, each.CableChanged)
            )
        );
        Assert.Empty(LayoutChanges.ByPlace(Radial, renamed).Turbines);
    }

    [Fact]
    public void Turbines_of_one_name_are_paired_by_distance()
    {
        FarmPlan a = new([new("T", new(0, 0)), new("T", new(500, 0))], []);
        FarmPlan b = new([new("T", new(500, 0)), new("T", new(0, 7))], []);

        Assert.Equal(7, Assert.Single(new LayoutChanges(a, b).Turbines).Metres);
    }

    [Fact]
    public void Types_modes_and_substations_are_told_apart()
    {
        var (first, second, third) = (Radial.Turbines[0], Radial.Turbines[1], Radial.Turbines[2]);
        var a = Radial with { Turbines = [first with { Type = "small" }, second, third] };
        FarmPlan b = new(
            [
                first with
                {
                    Type = "large",
                    NightMode = "full",
                },
                second with
                {
                    Type = "large",
                    NightMode = "SO2",
                },
                third with
                {
                    Cable = third.Cable with { Type = "thick" },
                },
            ],
            [new("S", new(0, 12))]
        );

        var changes = new LayoutChanges(a, b);

        Assert.Equal(
            [(true, false, false), (false, true, false), (false, false, true)],
            changes.Turbines.Select(each => (each.TypeChanged, each.NightModeChanged, each.CableChanged))
        );
        Assert.Equal(12, Assert.Single(changes.Substations).Metres);
    }

    /// <summary>Each is cabled to the one before, and the first to a substation at the origin.</summary>
    private static FarmPlan RadialOf(params (string Name, double X, double Y)[] turbines)
    {
        Point[] nodes = [default, .. turbines.Select(each => new Point(each.X, each.Y))];
        return new(
            [
                .. turbines.Select(
                    (each, i) =>
                        new PlannedTurbine(each.Name, nodes[i + 1], Cable: new(i - 1, "thin", [nodes[i + 1], nodes[i]]))
                ),
            ],
            [new("S", default)]
        );
    }
}
