using System.Runtime;

namespace WindIslands.Cli.Commands;

/// <summary>
/// Has a second core compile what an earlier process had to: the kernels and the framework's generic code, which cannot be
/// compiled ahead. The runtime's list of them is kept beside the program, where that folder can be written.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private const string Name = "startup.jit";

    /// <summary>Writing the list takes time, so it stays while this thread compiles less than this share.</summary>
    private const double MostOwnShare = 0.4;

    private readonly string _kept = Path.Combine(AppContext.BaseDirectory, Name);

    /// <summary>
    /// The runtime trusts the list, and rewrites it in place at exit. So it gets a copy, in a folder that is gone by then.
    /// </summary>
    private readonly string _folder = Path.Combine(AppContext.BaseDirectory, Path.GetRandomFileName());

    public StartupProfile() =>
        InFolder(copy =>
        {
            if (File.Exists(_kept))
                File.Copy(_kept, copy);
            ProfileOptimization.SetProfileRoot(_folder);
            ProfileOptimization.StartProfile(Name);
        });

    public void Dispose()
    {
        if (JitInfo.GetCompiledMethodCount(currentThread: true) < MostOwnShare * JitInfo.GetCompiledMethodCount())
            return;
        InFolder(copy =>
        {
            ProfileOptimization.StartProfile(null);

            // With one core the runtime makes no list.
            if (File.Exists(copy))
                File.Move(copy, _kept, overwrite: true);
        });
    }

    private void InFolder(Action<string> action)
    {
        try
        {
            var copy = Path.Combine(Directory.CreateDirectory(_folder).FullName, Name);
            action(copy);
            File.Delete(copy);
            Directory.Delete(_folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The program only starts more slowly.
        }
    }
}
