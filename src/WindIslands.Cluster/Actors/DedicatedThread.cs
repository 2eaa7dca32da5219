using Akka.Actor;
using Akka.Actor.Setup;

namespace WindIslands.Cluster.Actors;

/// <summary>For slow work that must neither delay heartbeats nor queue behind the evaluators' jobs.</summary>
internal static class DedicatedThread
{
    /// <summary>Gives each of its actors a thread. It is defined in hocon/local.conf.</summary>
    public const string Dispatcher = "windislands.own-thread";

    public static Task<T> Run<T>(ActorSystem system, Func<T> work)
    {
        var setup = system.Settings.Setup.Get<Substitute>();
        return setup.HasValue
            ? setup.Value.Run(work)
            : Task.Factory.StartNew(
                work,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
    }

    /// <summary>
    /// Takes the place of threads in one actor system, so that a simulation decides when the work runs.
    /// </summary>
    internal sealed class Substitute(Action<Action> schedule) : Setup
    {
        public Task<T> Run<T>(Func<T> work)
        {
            var task = new Task<T>(work);
            schedule(() => task.RunSynchronously(TaskScheduler.Default));
            return task;
        }
    }
}
