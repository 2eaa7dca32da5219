using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Sweeps;

/// <summary>
/// Reads the studies of a sweep's scenarios: once for those that differ only in seed or scale. A warning that several
/// draw is given once.
/// </summary>
internal sealed class ScenarioStudies(SweepPlan plan, Action<string> warn)
{
    private readonly Dictionary<string, Lazy<LoadedStudy>> _byOverrides = [];
    private readonly HashSet<string> _warnings = [];

    /// <returns>The study, and the command line that would run it alone.</returns>
    /// <exception cref="InputException">It is invalid.</exception>
    public (Study Study, string Command) Of(Scenario scenario)
    {
        var overrides = plan.OverridesOf(scenario);
        var key = ShellWords.Join(overrides);
        _byOverrides.TryAdd(key, new(() => LoadedStudy.Read(plan.Source, overrides, WarnOnce)));
        var loaded = _byOverrides[key].Value;
        return scenario.Scale == 1
            ? (loaded.Study, loaded.CommandLine("run"))
            : (Scaled(loaded.Study, scenario.Scale), loaded.CommandLine("sweep", "--scale", $"{scenario.Scale}"));
    }

    /// <summary>The user's layout belongs to the site as it is, so the other scales start without it.</summary>
    private static Study Scaled(Study study, double scale)
    {
        var scaling = new SiteScaling(study.Site, scale);
        return study.With(study.Part<CableRules>()?.Scaled(scaling)).With<Revision>(null) with
        {
            Site = scaling.ScaledSite(),
            Layout = null,
            Assumptions = [.. study.Assumptions, new("site.scale", $"{scale}, about the site's centre")],
        };
    }

    private void WarnOnce(string warning)
    {
        if (_warnings.Add(warning))
            warn(warning);
    }
}
