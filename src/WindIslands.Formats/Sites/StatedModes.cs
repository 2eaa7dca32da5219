using WindIslands.Farm.Noise;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>The night modes that a layout's file gives its turbines.</summary>
internal static class StatedModes
{
    public const string Column = "night_mode";

    public static Study Checked(Study study, Reading reading) =>
        study with
        {
            Layout = Checked(study.Layout, LayoutReader.Key, study, reading),
            Built = Checked(study.Built, "site.fixed", study, reading),
        };

    /// <summary>With each name as its type spells it, or with none where the study has no night limits.</summary>
    /// <param name="key">The layout's, in the study.</param>
    public static NamedLayout? Checked(NamedLayout? layout, string key, Study study, Reading reading)
    {
        if (layout?.NightModes is not { } stated)
            return layout;
        if (study.Part<NoiseLimits>()?.NightShare is null)
            return layout with { NightModes = null };

        var types = study.Types();
        string?[] modes =
        [
            .. stated.Select(
                (name, turbine) => NamesOf(turbine).FirstOrDefault(own => StudyTypes.AreAlike(own, name ?? ""))
            ),
        ];
        int[] unknown = [.. Enumerable.Range(0, modes.Length).Where(i => stated[i] is not null && modes[i] is null)];
        if (unknown is [var first, ..])
            reading.Refuse(
                new InputException(
                    $"{key}: {MessageText.Shorten(layout.NameOf(first))} has the night mode '{MessageText.Shorten(stated[first]!)}', but "
                        + $"{types[layout.Turbines[first].Type].Name} has only {MessageText.Quoted(NamesOf(first))}. Add it to "
                        + $"that type's {ModeReader.Key}, or have the column passed over, so that the modes are chosen."
                ).SettledBy($"{key}.columns.{Column}", "none")
            );
        reading.Assume(
            $"{key}.{Column}",
            $"as the file states for {Plural.Of(modes.Count(mode => mode is not null), "turbine")}, and not chosen"
        );
        return layout with { NightModes = modes };

        IEnumerable<string> NamesOf(int turbine) =>
            (types[layout.Turbines[turbine].Type].Modes ?? []).Select(mode => mode.Name).Prepend(TurbineMode.Full);
    }
}
