using WindIslands.Farm.Cables;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Results;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>The study's <c>revise</c>. The old design becomes its layout, and so gives the count and the mix.</summary>
internal sealed class RevisionReader(YamlValue keys, Reading reading)
{
    public const string FromKey = "revise.from";

    private static readonly string[] BoundingKeys = ["keep", "max_move"];

    private OldResult? _result;

    /// <summary>A layout file is read as any layout is. The study's network lapses, unless it is that layout's.</summary>
    public static YamlValue WithOldLayout(YamlValue keys, Reading reading)
    {
        if (keys.At(FromKey) is not { } from)
            return keys;
        var own = keys[LayoutReader.Key];
        if (own is not null && StudyOverrides.Gave(own) && !StudyOverrides.Gave(from))
        {
            reading.Assume(Revision.Key, "not used, since the layout was overridden");
            return keys.With(Revision.Key, null);
        }

        var isResult = FolderOf(from) is not null;
        if (!isResult && (own is null || reading.Aside().Attempt(() => AreOneFile(own, from))))
            return keys.With(LayoutReader.Key, own ?? from);
        if (keys.At(CableKeys.NetworkKey) is { } network && (isResult || !StudyOverrides.Gave(network)))
            keys = keys.With(CableKeys.Key, keys.Need(CableKeys.Key).With("network", null));
        return isResult ? keys : keys.With(LayoutReader.Key, from);
    }

    /// <summary>The first step, which the count and the mix follow.</summary>
    public Study WithLayoutOfResult(Study study)
    {
        var settings = keys[Revision.Key];
        var from = settings?["from"];
        if (settings is not null && from is null)
            throw settings
                .Fault("'from' is missing. Name a result folder or a layout.")
                .SettledBy(FromKey, "results/a");
        if (from is null || FolderOf(from) is not { } folder)
            return study;
        _result = new(folder, study, from, reading);
        return study with { Layout = study.WithBuilt(_result.Layout) };
    }

    /// <summary>The second, once the study has its rules for cables.</summary>
    public Study AddTo(Study study)
    {
        if (keys[Revision.Key] is not { } settings || study.Layout is not { } farm)
            return study;

        // Built turbines that the old result lacks follow its own, and count as added.
        var count = _result?.Layout.Turbines.Count ?? farm.Turbines.Count;
        var old = new NamedLayout([.. farm.Turbines.Take(count)], [.. Enumerable.Range(0, count).Select(farm.NameOf)])
        {
            NightModes = farm.NightModes?[..count],
        };
        if (study.Part<CableRules>() is { } rules)
        {
            old = old with { Network = _result?.NetworkUnder(rules) ?? farm.Network ?? Routed(study, old, rules) };
            var fits = count == farm.Turbines.Count && old.Network is { } network && HasSubstationsOf(network, rules);
            farm = farm with { Network = fits ? old.Network : null };
        }

        var revision = new Revision(old)
        {
            Kept = RowsOf(settings["keep"], old),
            Free = FreeRows(settings["move"], old),
            MaxMove = settings["max_move"] is { } most ? Distance.Read(most, StudyTypes.Of(study)).Metres : null,
            RetiredNames = [.. _result?.EarlierNames.Except(old.Names!) ?? []],
        };
        RefuseContradictions(study, revision, settings);
        reading.Assume(
            $"{Revision.Key}.move",
            revision.Free is []
                ? "needed: those that break a rule, and the fewest others"
                : InWords(settings.Need("move"))
        );
        foreach (var key in BoundingKeys.Where(key => settings[key] is not null))
            reading.Assume($"{Revision.Key}.{key}", InWords(settings.Need(key)));
        return study.With(revision).With(_result?.Figures) with { Layout = farm };

        static string InWords(YamlValue value) => string.Join(", ", value.OneOrMany().Select(each => each.Text));
    }

    /// <returns>Null where it names a layout.</returns>
    private static string? FolderOf(YamlValue from) =>
        from["file"] is not { } file ? null
        : file.Location.File.Beside(file.Text) is var path && Directory.Exists(path) ? path
        : Path.GetFileName(path) == ResultFiles.Result.Name ? Path.GetDirectoryName(Path.GetFullPath(path))
        : null;

    private static bool AreOneFile(YamlValue own, YamlValue from) =>
        (own["file"], from["file"]) is ({ } one, { } other)
        && from.Entries.Count == 1
        && one.NamedFile().ReadBytes().AsSpan().SequenceEqual(other.NamedFile().ReadBytes());

    private static bool HasSubstationsOf(CableNetwork network, CableRules rules) =>
        network.Substations.Length == rules.SubstationCount
        && !network.Substations.Zip(rules.Substations, (a, b) => a.Position != b.Position).Contains(true);

    /// <summary>As <c>evaluate</c> routes it. Null where it cannot be.</summary>
    private CableNetwork? Routed(Study study, NamedLayout old, CableRules rules)
    {
        if (reading.Faults is not [])
            return null;
        reading.Assume(FromKey, "it has no cables, so those that evaluate routes for it count as the old ones");
        return study.With(rules.OpenTo(old.Turbines)).Router()!.RouteThoroughly(old.Turbines)?.Network;
    }

    private int[]? FreeRows(YamlValue? move, NamedLayout old) =>
        (move is { IsScalar: true } ? move.Text : null) switch
        {
            "needed" => [],
            "all" => null,
            _ => RowsOf(move, old, move is { IsScalar: true } ? ["needed", "all"] : []),
        };

    /// <param name="words">What else the value may have been meant to be.</param>
    private int[] RowsOf(YamlValue? names, NamedLayout old, params string[] words)
    {
        var byName = old.Names!.Index().ToLookup(each => each.Item.Trim(), each => each.Index);
        var given = names?.OneOrMany() ?? [];
        foreach (var name in given.Where(name => !byName.Contains(name.Text.Trim())))
        {
            var hint = Suggestions.Nearest(name.Text, [.. words, .. old.Names!]) is { } nearest
                ? $"Did you mean '{MessageText.Shorten(nearest)}'?"
                : $"Use {MessageText.Quoted([.. words, .. old.Names!])}.";
            reading.Refuse(name.Fault($"the old layout has no turbine '{MessageText.Shorten(name.Text)}'. {hint}"));
        }
        return [.. given.SelectMany(name => byName[name.Text.Trim()]).Distinct().Order()];
    }

    private void RefuseContradictions(Study study, Revision revision, YamlValue settings)
    {
        var built = BuiltTurbines.IndicesIn(revision.Old.Turbines, study.BuiltLayout());
        foreach (var row in (revision.Free ?? []).Where(row => revision.Kept.Contains(row) || built.Contains(row)))
        {
            var holder = built.Contains(row) ? "site.fixed" : "revise.keep";
            var name = MessageText.Shorten(revision.Old.NameOf(row));
            reading.Refuse(settings.Need("move").Fault($"{holder} holds {name} still. Take it out of one of the two."));
        }
    }
}
