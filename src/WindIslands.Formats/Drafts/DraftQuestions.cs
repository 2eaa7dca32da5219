using System.Text;
using System.Text.RegularExpressions;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Studies;
using WindIslands.Formats.Wind;

namespace WindIslands.Formats.Drafts;

/// <summary>Asks what the study reader would refuse a draft for, and what it would take by default.</summary>
/// <param name="folder">Its full path.</param>
internal sealed partial class DraftQuestions(StudyDraft draft, string folder)
{
    public const string CountKey = "turbines";
    public const string ExampleCount = "10";

    private const string ShearKey = "wind.shear";
    private const string CrsKey = "site.crs";

    /// <summary>Keeps the reader from a part of the study, and from the faults that would follow from it.</summary>
    private static readonly InputException NotRead = new("");

    /// <param name="wind">That of the draft, where it could be read.</param>
    public void Ask(WindData? wind, bool isHubKnown)
    {
        var reading = Read();
        if (draft.NeedsCount)
            draft.Ask(
                $"How many turbines? State it here, or give it to run as --set {CountKey}=N.",
                (CountKey, ExampleCount)
            );
        foreach (var fault in reading.Faults.Where(fault => fault != NotRead))
            AskOf(fault);
        AskWhich();
        if (!draft.Has(Role.System))
            AskOfDefaults(wind, isHubKnown, reading);

        var needed = draft.Questions.FindAll(question => question.IsNeeded);
        draft.Questions.RemoveAll(question => question.IsNeeded);
        draft.Questions.InsertRange(0, needed);
    }

    private Reading Read()
    {
        var reading = new Reading(_ => { });
        (Role Role, string Example)[] required =
        [
            (Role.Boundary, "lease.geojson"),
            (Role.Turbine, "turbine.wtg"),
            (Role.Wind, "rose.csv"),
        ];
        foreach (var (role, example) in required.Where(each => !draft.Has(each.Role) && !draft.Has(Role.System)))
        {
            draft.Questions.Add(
                new($"Which file has {role.Noun}? None here could be read as that.", IsNeeded: true)
                {
                    Answers = [(role.Key, example)],
                }
            );
            reading.Part<bool>(role.Key, () => throw NotRead);
        }
        if (
            draft.Offered(Role.Wind).FirstOrDefault()?.File is { } wind
            && new FileInfo(wind.FullPath).Length > Survey.LargeBytes
        )
        {
            draft.Ask(
                $"{wind} is large, so only its start was read. The run may ask more about it, such as {ShearKey}."
            );
            reading.Part<bool>(Role.Wind.Key, () => throw NotRead);
        }
        var text = new DraftText(draft, file => file.FullPath).Text();
        StudyReader.Check(InputFile.InMemory(StudyDraft.FileName, Encoding.UTF8.GetBytes(text)), reading);
        return reading;
    }

    private void AskOf(InputException fault)
    {
        var text = PlacePattern()
            .Replace(fault.Message, "")
            .Replace(Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar, "");

        // A mast is seldom as high as the hub, and a first layout hardly depends on the shear.
        if (fault.Answers is [(ShearKey, var usual)] && !draft.Has(Role.System))
        {
            var guessed = new Question(
                $"{text} Until you do, {usual} stands in. It is a guess, and the energy depends on it.",
                IsNeeded: false
            )
            {
                Answers = fault.Answers,
            };
            draft.Questions.Add(guessed);
            draft.StandIns[guessed] = $"{usual} is a guess by init, and is not from the data";
            return;
        }
        if (fault.Answers is [(CableTypeReader.Key, _), ..])
            text += " List the cable types, or remove cables to do without them.";
        var items = Array.FindAll(draft.Used, placing =>
            placing.Role.IsList && fault.Answers.Any(answer => Reading.IsUnder(answer.Key, placing.Role.Key))
        );
        var named = Array.FindAll(items, placing =>
            fault.Message.StartsWith(placing.File.FullPath, StringComparison.Ordinal)
        );
        var about = named.Length > 1 ? Array.Find(named, placing => IsAtFault(placing, fault)) : null;
        draft.Questions.Add(
            new(text, IsNeeded: true)
            {
                Answers = fault.Answers,
                About = about ?? named.FirstOrDefault() ?? items.FirstOrDefault(),
            }
        );
    }

    /// <summary>A fault names only the file, which several layers share.</summary>
    private static bool IsAtFault(Placing layer, InputException fault) =>
        Probe
            .Of(layer.File, layer.Role.Key, source =>
                SiteLayer.Read(source.Key, source.Settings, FeatureRole.Exclusions, types: null, source.Reading)
            )
            .Faults.Any(own => own.Message == fault.Message);

    private void AskWhich()
    {
        foreach (var role in Role.All.Where(role => !role.IsList))
        {
            if (draft.Offered(role).ToArray() is not [var taken, .. { Length: > 0 } others])
                continue;
            var names = MessageText.Shorten(
                string.Join(", ", others.Select(other => other.File)),
                MessageText.ListLength
            );
            draft.Questions.Add(
                new(
                    $"Which file has {role.Noun}? {taken.File} is a guess, and {names} would fit too. Keep one.",
                    IsNeeded: false
                )
                {
                    Choices = others,
                }
            );
        }
    }

    private void AskOfDefaults(WindData? wind, bool isHubKnown, Reading reading)
    {
        if (wind is { Height: null, Resource: null })
            AskOnce(
                "At what height is the wind, and what is its shear? Until you say, it is taken to be at the hub.",
                ("wind.height", "100"),
                (ShearKey, WindSettings.UsualShear)
            );
        else if (wind is { Shear: null } && !isHubKnown)
            AskOnce(
                $"What is the wind's shear? It is needed unless the hub is at the wind's height{(wind.Height is { } metres ? $", {metres} m" : "")}.",
                (ShearKey, WindSettings.UsualShear)
            );
        if (draft.Has(Role.Receptors) && !draft.Has(Role.Sound) && !IsAsked(Role.Sound.Key))
            draft.Questions.Add(
                new("What is the turbine's sound power, in dB(A)? The limits on noise need it.", IsNeeded: true)
                {
                    Answers = [(Role.Sound.Key, "105")],
                }
            );
        if (draft.Has(Role.Neighbours))
            draft.Ask("Of which type are the other farms' turbines? Until turbine_types says, they are of yours.");
        if (reading.Assumptions.Any(assumed => assumed.Key == CrsKey && assumed.Value == $"{CoordinateSystem.Metres}"))
            AskOnce(
                "In which coordinate system are x and y? Until you say, results have no longitude and latitude.",
                (CrsKey, "EPSG:25832")
            );
        if (!draft.Has(Role.Depth) && !draft.Has(Role.Terrain))
            AskOnce("Is the site on land or at sea? That gives the wakes their defaults.", ("site.setting", "land"));
        AskOnce("How close may turbines stand? Until you say, 3 rotor diameters.", ("site.spacing", "4D"));
    }

    private void AskOnce(string text, params (string Key, string Value)[] answers)
    {
        if (!IsAsked(answers[0].Key))
            draft.Ask(text, answers);
    }

    private bool IsAsked(string key) =>
        draft.Questions.SelectMany(question => question.Answers).Any(answer => answer.Key == key);

    /// <summary>The lines that were read are not those of the file, which has the questions too.</summary>
    [GeneratedRegex(@"^study\.yaml(, line [0-9]+)?: ")]
    private static partial Regex PlacePattern();
}
