using WindIslands.Formats.Cases;

namespace WindIslands.Formats.Studies;

/// <summary>Finds the study that the command line or a <c>base</c> names.</summary>
internal static class StudyFiles
{
    private const string NameInFolder = "study.yaml";

    /// <summary>A file, a built-in case, or the study in a folder, in that order.</summary>
    /// <param name="name">As it was written.</param>
    public static InputFile Find(string path, string name)
    {
        if (File.Exists(path))
            return InputFile.At(path);
        if (BuiltInCases.Names.Contains(name))
            return BuiltInCases.File(name);
        var inFolder = Path.Combine(path, NameInFolder);
        if (File.Exists(inFolder))
            return InputFile.At(inFolder);

        if (Directory.Exists(path))
            throw new InputException(
                $"{name}: it is a folder with no {NameInFolder}. Name a study's file, such as a result's study.json."
            );

        // What was meant as a path is refused as one, with no word of the cases.
        if (Path.HasExtension(name) || Path.GetFileName(name) != name)
            return InputFile.At(path);
        var suggestion = Suggestions.For(name, BuiltInCases.Names);
        throw new InputException($"{name}: there is no such file or built-in case. {suggestion}");
    }
}
