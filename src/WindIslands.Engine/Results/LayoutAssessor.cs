using WindIslands.Farm.Energy;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Results;

/// <summary>Scores layouts of one study by the exact model. Safe from many threads.</summary>
internal sealed class LayoutAssessor(Study study)
{
    private readonly EnergyModel _model = Assessment.ModelOf(study);
    private readonly SiteCheck _siteCheck = new(study.Site);

    /// <summary>A layout that a user brings. It may break any rule, and its violations are listed.</summary>
    public Assessment AssessGiven(NamedLayout layout) =>
        Assessment.Of(study, _model, layout.Positions) with
        {
            Names = layout.Names,
            Violations = _siteCheck.Violations(layout.Positions, SiteCheck.UserTolerance),
        };

    /// <summary>What a search found. The first is the headline layout, which is compared with the user's own.</summary>
    /// <exception cref="InvalidOperationException">A layout breaks a rule, so the search is at fault.</exception>
    public Assessment[] AssessFound(Individual[] archive)
    {
        foreach (var member in archive)
            Verify(member.Layout);

        var assessments = new Assessment[archive.Length];
        Parallel.For(0, archive.Length, i => assessments[i] = Assessment.Of(study, _model, archive[i].Layout));
        if (assessments is [var headline, ..] && study.Layout is { } own)
            assessments[0] = headline with { StartingMwh = _model.Aep(own.Positions).NetMwh };
        return assessments;
    }

    /// <summary>Uses geometry other than the search's, so that a fault there never reaches a user's plans.</summary>
    private void Verify(Point[] layout)
    {
        if (layout.Length < study.Turbines?.Min || layout.Length > study.Turbines?.Max)
            throw SearchFault($"has {layout.Length} turbines");
        if (_siteCheck.Violations(layout, SiteCheck.SearchTolerance) is [var first, ..])
            throw SearchFault($"breaks the {first.Kind.ToString().ToLowerInvariant()} rule by {first.Metres:G3} m");
    }

    private static InvalidOperationException SearchFault(string fault) =>
        new($"The search gave a layout that {fault}, so none was written.");
}
