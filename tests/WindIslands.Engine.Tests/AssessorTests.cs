using WindIslands.Engine.Studies;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Assessments;
using WindIslands.Search.Populations;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Tests;

public sealed class AssessorTests
{
    private readonly Study _study = LoadedStudy.Read("iea37-16", [], warn: Assert.Fail).Study;

    /// <summary>The case's own layout is rounded, and lies just outside the boundary.</summary>
    private Point[] Feasible => [.. _study.Layout!.Turbines.Positions.Select(position => position * 0.99)];

    [Fact]
    public void The_headline_layout_alone_is_compared_with_the_users()
    {
        var assessor = new Assessor(_study);

        var archive = assessor.AssessFound([Found(Feasible), Found(Feasible)]);

        Assert.Equal(assessor.AssessGiven(_study.Layout!).Aep.NetMwh, archive[0].StartingMwh);
        Assert.Null(archive[1].StartingMwh);
    }

    [Fact]
    public void A_found_layout_with_too_few_turbines_is_never_let_through() =>
        Assert.Contains("has 15 turbines", Refusal(Feasible[1..]));

    [Fact]
    public void A_found_layout_that_breaks_the_spacing_is_never_let_through() =>
        Assert.Contains("spacing", Refusal([Feasible[1], .. Feasible[1..]]));

    private static Individual Found(Point[] layout) => new(Layout.At(layout), default, []);

    /// <summary>The fault is put second, since every member of a front must be checked.</summary>
    private string Refusal(Point[] faulty)
    {
        var assessor = new Assessor(_study);
        return Assert
            .Throws<InvalidOperationException>(() => assessor.AssessFound([Found(Feasible), Found(faulty)]))
            .Message;
    }
}
