import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Session } from "../shapes.ts";
import { currentAccount, type Fault, SIGNED_OUT, start } from "./api.ts";
import { FileScreen } from "./file/screen.tsx";
import { FilesScreen } from "./files/screen.tsx";
import { Empty, Notice, Title, Waiting } from "./parts/states.tsx";
import { PortfolioScreen } from "./portfolio.tsx";
import { RecheckScreen, RechecksScreen } from "./rechecks.tsx";
import { linkTo, type Route, useRoute } from "./route.ts";

const TABS = [
  { title: "Files", screen: "files", below: "file" },
  { title: "Portfolio", screen: "portfolio" },
  { title: "Re-checks", screen: "rechecks", below: "recheck" },
];

function Screen({ route: { screen, query }, session }: { route: Route; session: Session }) {
  if (screen === "file") return <FileScreen key={query.path} path={query.path ?? ""} product={query.product} />;
  if (screen === "portfolio") return <PortfolioScreen query={query} />;
  if (screen === "rechecks") return <RechecksScreen query={query} />;
  if (screen === "recheck") return <RecheckScreen key={query.id} query={query} />;
  return <FilesScreen query={query} session={session} />;
}

function Tabs({ route }: { route: Route }) {
  return (
    <nav aria-label="Screens">
      {TABS.map(({ title, screen, below }) => (
        <a
          key={screen}
          href={linkTo(screen)}
          aria-current={[screen, below].includes(route.screen) ? "page" : undefined}
        >
          {title}
        </a>
      ))}
    </nav>
  );
}

function SignedIn({ session }: { session: Session }) {
  const route = useRoute();
  return (
    <>
      <Bar>
        <Tabs route={route} />
        <Who session={session} />
      </Bar>
      <main>
        {session.policyFault && <Notice>{session.policyFault}</Notice>}
        <Screen route={route} session={session} />
      </main>
    </>
  );
}

function Who({ session }: { session?: Session }) {
  const account = currentAccount();
  if (!account) return null;
  return (
    <div class="who">
      {session && (
        <span>
          {session.name} · {session.seesAll ? "all labs" : session.labs.join(", ")}
        </span>
      )}
      <button type="button" onClick={account.signOut}>
        Sign out
      </button>
    </div>
  );
}

function Bar({ children }: { children?: ComponentChildren }) {
  return (
    <header class="bar">
      <a class="brand" href={linkTo("files")}>
        <img src="/icon.svg" alt="" width="24" height="24" />
        rfaudit
      </a>
      {children}
    </header>
  );
}

function Gate({ message, isRefused }: { message?: string; isRefused: boolean }) {
  const account = currentAccount();
  const mustSignIn = account && !isRefused;
  return (
    <>
      <Bar>{isRefused && <Who />}</Bar>
      <main class="gate">
        <Title>{mustSignIn ? "Audits of RF exposure" : "The page can't open"}</Title>
        <Empty>
          {message && <Notice>{message}</Notice>}
          {mustSignIn && <p>Use the address to which your invitation was sent. If you have none, ask for one.</p>}
          <button type="button" class="primary" onClick={mustSignIn ? account.signIn : () => location.reload()}>
            {mustSignIn ? "Sign in" : "Try again"}
          </button>
        </Empty>
      </main>
    </>
  );
}

export function App() {
  const [state, setState] = useState<{ session?: Session; fault?: string; isRefused?: boolean }>();
  useEffect(() => {
    addEventListener(SIGNED_OUT, () => setState({ fault: "Your session has ended." }));
    start().then(setState, ({ status, message }: Fault) => setState({ fault: message, isRefused: status !== 401 }));
  }, []);
  if (!state) return <Waiting />;
  return state.session ? (
    <SignedIn session={state.session} />
  ) : (
    <Gate message={state.fault} isRefused={!!state.isRefused} />
  );
}
