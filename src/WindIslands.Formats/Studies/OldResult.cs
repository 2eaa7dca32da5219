using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Comparisons;
using WindIslands.Formats.Results;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Changes;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>The headline design of a result folder, in the coordinates and the types of the study that revises it.</summary>
internal sealed class OldResult
{
    private readonly FarmPlan _plan;

    /// <param name="from">The key that names the folder.</param>
    public OldResult(string folder, Study study, YamlValue from, Reading reading)
    {
        var result = StoredResult.Read(folder);
        var site = SiteBounds.Of(study);
        _plan = ResultComparison.PlanOf(result, CommonMap.Of(result, study.Frame, site ?? default).FromA);
        if (_plan.Turbines.Min(each => site?.DistanceTo(each.Position)) is > CommonMap.SameSite and var metres)
            throw from.Fault(
                $"its turbines stand {metres / 1000:N0} km from the site. Is it a result of this study, in its site.crs?"
            );
        Figures = new(result.Headline.ToEntry(), _plan);
        EarlierNames =
        [
            .. result.Study.Part<Revision>()?.RetiredNames ?? [],
            .. result.Study.Part<Revision>()?.Old.Names ?? result.Study.Layout?.Names ?? [],
        ];

        var types = StudyTypes.Of(study);
        Layout turbines =
        [
            .. _plan.Turbines.Select(each => new Turbine(
                each.Position,
                types.IndexOf(types.AreNamed ? each.Type : null, from.Fault)
            )),
        ];
        string?[] modes =
        [
            .. _plan.Turbines.Zip(turbines, (each, turbine) => ModeOf(each.NightMode, types.Types[turbine.Type])),
        ];
        Layout = new(turbines, Array.ConvertAll(_plan.Turbines, each => each.Name))
        {
            NightModes = Array.Exists(modes, mode => mode is not null) ? modes : null,
        };

        reading.Assume(
            RevisionReader.FromKey,
            $"the result in {Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))}"
        );
        if (
            ResultFiles.Layout.IsEditedIn(folder)
            && Path.GetFileName(from.Need("file").Text) != ResultFiles.Result.Name
        )
            reading.Refuse(
                from.Fault(
                        $"its {ResultFiles.Layout.Name} was edited, and may differ from {ResultFiles.Result.Name}. Name the one that counts."
                    )
                    .SettledBy(RevisionReader.FromKey, ResultFiles.Result.PathIn(folder))
            );
    }

    /// <summary>Without its network.</summary>
    public NamedLayout Layout { get; }

    public OldFigures Figures { get; }

    /// <summary>Those of the designs that it was itself made from.</summary>
    public string[] EarlierNames { get; }

    /// <summary>A cable whose type the study no longer has gets the cheapest that carries its load.</summary>
    /// <returns>Null where it has no cables.</returns>
    public CableNetwork? NetworkUnder(CableRules rules)
    {
        if (_plan.Substations is [])
            return null;
        var substations = Array.ConvertAll(_plan.Substations, old =>
            Array.Find(rules.Substations, given => !LayoutChanges.Differ(given.Position, old.Position)) ?? old
        );
        return new(substations, [.. _plan.Turbines.Select(each => CableOf(each.Cable!))]);

        Cable CableOf(PlannedCable cable) =>
            new(
                cable.Parent,
                cable.Path[1..^1],
                Array.FindIndex(rules.Types, type => type.Name == cable.Type) is >= 0 and var type ? type : null
            );
    }

    /// <summary>One that its type no longer has is chosen anew.</summary>
    private static string? ModeOf(string? name, TurbineType type) =>
        name == TurbineMode.Full || type.Modes?.Any(mode => mode.Name == name) == true ? name : null;
}
