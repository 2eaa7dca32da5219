using System.Runtime.CompilerServices;

namespace WindIslands.Tests;

/// <summary>Keeps the tests, and every process that they start, out of the user's own data folder.</summary>
internal static class DataFolder
{
    public const string Variable = "XDG_DATA_HOME";

    [ModuleInitializer]
    public static void Redirect() =>
        Environment.SetEnvironmentVariable(Variable, Path.Combine(AppContext.BaseDirectory, "user-data"));
}
