// What vendors call things, in English, German, French, Spanish, Portuguese, Italian, Polish, Chinese,
// Japanese and Korean.
// Entries are in lower case without accents or spaces. Within a list, an earlier entry wins over a later one.

const list = (entries: string): readonly string[] => entries.trim().split(/\s+/);

const CLOSE =
  list(`close closing schluss cloture fermeture cierre fechamento fecho chiusura zamkniecie zamkniecia
  clot schliessen cerrar cls 收盘 收盤 今收 收 收市 終値 引値 大引 종가 prccd`);
const LAST = list(
  `last latest ltp trdprc zuletzt letzter dernier ultimo ultima ostatnio ostatni 最新 現在値 현재가 현재`,
);
const SETTLEMENT = list(`settle settlement`);
const PRICE = list(`price kurs preis cours prix precio preco prezzo cena 价格 價格 株価 주가 prc`);

/** Words that name a price, wherever they stand in a label. */
export const PRICE_WORDS = {
  open: list(`open opening first eroffnung eroffnungs eroeffnung eroeffnungs erster ouverture ouv premier apertura abertura
    eroffn offnen abrir aperto otwarcie otwarcia opn openprc 开盘 開盤 今开 开 开市 開市 始値 寄付 시가 오픈 prcod`),
  high: list(`high hi highest hoch hochst hoechst tageshoch haut maximo maxima massimo maximum max najwyzszy najwyzsza
    eleve alto alta hgh maks maksimum maksymalny 最高 高 高値 고가 askhi prchd`),
  low: list(
    `low lo lowest tief tiefst tagestief bas minimo minima minimum min najnizszy najnizsza minimalny niedrig faible bajo basso baixo baixa lw 最低 低 安値 저가 bidlo prcld`,
  ),
  close: [...CLOSE, ...LAST, ...SETTLEMENT, ...PRICE],
} as const;

/** Words that add nothing to a price's name. */
export const PRICE_FILLER = [
  ...PRICE,
  ...list(`px pric de di del plus daily dly day 价 價 元 円 원 指数 指數 지수`),
];
/** Words that may stand beside the close alone. Any other could be one more way to say "previous". */
export const CLOSE_NOTES =
  list(`usd eur gbp gbx chf jpy cny rmb hkd inr rs brl pln cad aud eod in trade traded sale today
  todays session official value index net raw unadjusted`);
export const ADJUSTED_WORDS =
  list(`adj adjusted ajus ajust berichtigter 經調整 bereinigt bereinigter ajuste ajustee ajustado ajustada aggiustata
  rettificata skorygowane skorygowany 复权 后复权 前复权 调整 調整 調整後 調整値 還原 수정`);
/** Words that make a label something other than the bar's own price. */
export const NOT_A_PRICE = list(`prev previous prior pre yesterday vortag veille precedent precedente anterior
  poprzedni change chg var % pct percent return week wk weeks year yr ytd month time date interest int volume vol qty
  quantity size avg average ma to after`);
/** How the words start that name a daily series other than a price. */
export const NOT_CLOSES =
  /^(?:ret|rate|yield|vol[au]|wolumen|turnover|umsatz|divid|cshtrd|oi$|(?:market)?cap$|成交|出来|거래)/;

/** Words in the row over or under a header that change what its label means. */
export const QUALIFIERS = [
  ...ADJUSTED_WORDS,
  ...list(`prev previous prior implied impl imp underlying size qty interest`),
];
/** Words that mark a row of figures under a table. */
export const CAPTIONS =
  list(`total sum average avg mean median min max minimum maximum stdev count high low highest lowest summe mittelwert
  durchschnitt moyenne promedio media totale suma srednia 合计 平均`);

const DATE =
  list(`date datum fecha data 日期 交易日期 日付 日付け 年月日 データ日付 取引日 資料日期 날짜 일자 년월일 거래일 거래일자
  기준일 기준일자 dlycaldt caldt datadate tradedate tradingdate tradingday pricedate businessdate
  exchangedate asof asofdate observationdate dates day tag dia jour giorno seance dzien dt dtyyyymmdd`);
const TIMESTAMP = list(`datetime timestamp time opentime localtime gmttime datetimeutc ts t unix unixtime
  unixtimestamp epoch updated tsrecv zeit 时间 時間 日時 일시`);
const TIME = list(`time hour hours uhrzeit zeit heure hora ora czas godzina 时间 時間 時刻 시간 시각`);
const TICKER =
  list(`permno ticker symbol tic stock instrument security pair code tscode ric isin simbolo symbole walor
  股票代码 证券代码 代码 股票代號 股票代碼 證券代號 證券代碼 代號 銘柄コード コード 종목코드`);

/** Whole labels, for the columns of a price table that hold no price. */
export const PRICE_NAMES = {
  date: [...DATE, ...TIMESTAMP],
  time: TIME,
  ticker: [...TICKER, ...list(`underlying asset`)],
  year: list(`year yr yyyy yy jahr annee ano anno rok 年 년 연도`),
  month: list(`month mon mo mm monat mois mes mese miesiac 月 월`),
  day: list(`day dd dayofmonth tag jour dia giorno dzien 日 일`),
  /** CRSP's and Compustat's: what to divide a price by, to adjust it for splits. */
  factor: list(`cfacpr dlycumfacpr ajexdi`),
} as const;

/** Whole labels, once their side, their snapshot and QUOTE_FILLER are taken off. */
export const QUOTE_NAMES = {
  date: [
    ...list(
      `quotedate datadate valuationdate pricingdate snapshotdate snapdate marketdate eoddate closedate reportdate bizdt traddt thedateofthisprice`,
    ),
    ...DATE,
    ...list(`quotedatetime quotetimestamp quotereadtime quotetime`),
    ...TIMESTAMP,
    "quoteunixtime",
  ],
  time: [...list(`quotetime quotetimehours timehours`), ...TIME],
  type: list(`type callput putcall cp pc cpflag right typ opttype optiontyp optiontype contracttype callorput
    putorcall iscall isput kind tipo 类型 期权类型`),
  expiry:
    list(`expiry expiration expirationdate expirydate expiredate expdate exdate expirydt expires expire exp
    expirdate maturity maturitydate verfall verfallstag verfallsdatum falligkeit echeance vencimiento vencimento
    scadenza wygasniecie datawygasniecia 到期日 expirytime expirationtime expirationtimestamp expireunix lasttradedateorcontractmonth
    expirationdateoftheoption`),
  strike:
    list(`strike strikes strikepr exercise k basis ausubungs exercice ejercicio exercicio esercizio wykonania
    行权 执行 strikepriceoftheoptiontimes1000`),
  bid: list(`bid geld achat compra denaro kupno 买入 买价 highestclosingbidacrossallexchanges`),
  ask: list(
    `ask offer brief vente venta venda lettera sprzedaz 卖出 卖价 lowestclosingaskacrossallexchanges`,
  ),
  spot: list(`spot underlying underlyinglast underlyingclose underlyingspot underlyingmid underlyingvalue
    activeunderlying underlier indexlevel share stocklast stock stk stockclose und ul index basiswert sousjacent subyacente sottostante 标的`),
  spotBid: list(`underlyingbid stockbid spotbid`),
  spotAsk: list(`underlyingask stockask spotask`),
  root: list(`root rootsymbol optionroot tradingclass class contractsymbol contract contractname symbol`),
  ticker: [...list(`underlyingsymbol underlyingticker underlying actsymbol ticker secid`), ...TICKER],
  morning: list(`amsettlement`),
  rate: list(`rate riskfreerate riskfree interestrate`),
  volatility: list(`volatility volatilitat volatilite volatilidad volatilidade volatilita zmiennosc`),
  model: list(`model modell modele modelo modello`),
} as const;

export const QUOTE_FILLER = [...PRICE, ...list(`px option best de du d di usd % pct percent 价 價`)];
export const END_OF_DAY_WORDS = list(`eod close closing`);
export const CALL_WORDS = list(`c call calls ce 认购 看涨`);
export const PUT_WORDS = list(`p put puts pe 认沽 看跌`);

export const RATE_NAMES =
  list(`rate rates riskfreerate riskfree interestrate yield zins zinssatz taux tasa taxa
  tasso stopa 利率 value`);
/** How the names start of series that FRED and the Treasury publish in percent. */
export const PERCENT_SERIES =
  /^(?:(?:dgs|gs|wgs|dtb|wtb|tb|dcpf|dcpn|dfii|ir3tib|irltlt)\d|rif[ls]|dfedtar|ecb(?:estr|dfr)|iudsoia|bc\d+(?:month|year)|usd\w+156n)|^(?:dff|effr|obfr|iorb|fedfunds|dprime|ameribor|sofr(?:\d+dayavg)?|\d+(?:mo|yr)|\d+weeks?(?:bankdiscount|couponequivalent))$/;
export const SAYS_PERCENT = /%|per ?cent|pct\b|prozent|pourcent|por ?cent|procent/i;
/** Names of rates that are published in percent, but that a user may as well put over decimals. */
export const BENCHMARKS =
  /[a-z]ibor|sonia|saron|eonia|\b[e€]str\b|\^irx|obs_value|fed funds|^[\d.]+[ -]month/i;
