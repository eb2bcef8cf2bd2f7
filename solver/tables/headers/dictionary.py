"""The words of headers in several languages, grouped by meaning.

A *concept* is a meaning that header patterns are written in, such as "weight" or "max". The concept "filler"
holds words that change nothing. A *sign* names no field. It shows that a column is not what it seems, or that
it states another rule. The concepts and signs of a header are together called its *marks*.
"""

# ruff: noqa: RUF001
# The letters from other alphabets are intended.

CONCEPTS = {
    "id": "id ids identifier identificador identifiant identificativo key uid 编号 编码 編號 番号 번호",
    "code": "code codigo cod codice kod ref reference referencia referenz kennung plate registration reg "
    "placa matricula kennzeichen immatriculation targa kenteken kodu kode код 代码 コード 코드 车牌 车牌号 "
    "车牌号码",
    "number": "number no nr num nummer numero n nro index idx nb numer broj cislo nomor номер 序号 号",
    "name": "name names nombre nom nome naam nazwa naziv bezeichnung label title company firma empresa "
    "societe business nazev nev namn navn nimi adi nama ten название наименование имя 名称 名稱 姓名 名前 "
    "名 이름 명 الاسم",
    "type": "type typ tipo kind art role category categoria categorie kategorie soort model modelo class "
    "tip tur jenis rodzaj тип 类型 類型 车型 種別 種類 車種 유형",
    "lat": "lat latitude latitud latitudine breite breitengrad breedtegraad szerokosc enlem широта 纬度 "
    "緯度 lintang 위도",
    "lon": "lon lng long longitude longitud longitudine lange laenge langengrad laengengrad lengtegraad "
    "dlugosc boylam долгота 经度 経度 bujur 경도",
    "x": "x easting rechtswert",
    "y": "y northing hochwert",
    "coordinates": "coordinates coordinate coord coords coordenadas coordenada coordonnees koordinaten "
    "koordinate gps geo position pos geometry wkt geolocation координаты 坐标 座標 좌표",
    "demand": "demand demands demanda demande domanda bedarf nachfrage vraag popyt permintaan talep "
    "poptavka potraznja zapotrzebowanie спрос потребность 需求 需求量 需要 需要量 수요 수요량 الطلب 订货量",
    "amount": "stuckzahl quantity qty cantidad quantite quantita quantidade menge hoeveelheid ilosc units "
    "unidades pieces pcs stuck items qte qtd qtde qta cant quant stk pzas piezas itens articles artikel "
    "antal antall miktar adet jumlah mnozstvi kolicina mennyiseg cantitate количество кол шт 数量 數量 个数 "
    "個数 件数 货量 配送量 荷量 수량 물량 الكمية כמות",
    "load": "load carga ladung charge carico size amount lading ladunek yuk muatan",
    "weight": "weight wt peso gewicht poids waga mass masse вес wgt wght gew pds vikt vekt vægt paino "
    "hmotnost vaha tezina masa suly tomeg greutate agirlik berat tonnage масса вага βαρος 重量 重さ 货重 "
    "毛重 중량 무게 الوزن وزن משקל वजन",
    "volume": "volume vol volumen cube cbm objetosc объем volumes cubic cubage cubagem cubicaje volym "
    "tilavuus objem zapremina terfogat hacim kubikasi 体积 體積 容积 容積 体積 方量 부피 الحجم laderaum נפח",
    "pallets": "pallets pallet palets palet paletten palette palettes pallett paletes bancali pal plt plts "
    "pall paller paleta palety pallete tarimas estibas epal skids stellplatze паллет паллеты 托盘 パレット "
    "팔레트",
    "parcels": "parcels parcel packages package paquetes bultos pakete colis colli pakketten pkg pkgs paket "
    "pakket kolli pacotes pacchi paczki 包裹",
    "boxes": "boxes box cartons cases crates cajas kisten kartons caisses caixas dozen carton crate ctn "
    "ctns scatole koli коробки 箱数 箱 ケース 박스",
    "capacity": "utile util capacity capacities cap capacidad capacite capacita capacidade kapazitat "
    "kapazitaet capaciteit payload nutzlast zuladung ladownosc portata laadvermogen capy kap nosnost "
    "nosivost pojemnosc teherbiras грузоподъемность вместимость 容量 载重 载重量 載重 载量 装载量 積載量 "
    "積載 용량 적재량 السعة الحمولة",
    "service": "service servicio servico servizio unloading unload dwell handling descarga dechargement "
    "entlade entladung stand aufenthalt atencion atendimento obslugi serv svc servicing offload bedien "
    "abladen ablade lostijd servis layanan pelayanan rozladunku обслуживания разгрузки 服务 服務 卸货 停留 "
    "作業 滞在 サービス 서비스 작업 stay 荷降ろし 荷卸 하차",
    "duration": "duration durations duracion duree durata duracao dauer duur dur durasi suresi длительность "
    "时长",
    "time": "time times hora horas heure heures zeit zeiten uhrzeit tiempo tiempos temps tempo ora tijd "
    "czas tid aika cas vrijeme ido saat saati waktu jam godzina godziny время 时间 時間 時刻 时刻 시간 "
    "الوقت",
    "day": "day date dia fecha tag datum jour giorno data dag weekday wochentag дата день 日期 日付 날짜",
    "window": "окна window windows tw slot ventana fenetre fenster janela finestra venster okno horario "
    "horaire horaires horaria creneau franja orario plage horarios orari timeslot окно 时间窗 時間窗 時間帯 "
    "時間枠 시간대 时间段",
    "shift": "shift turno schicht work working arbeit jornada travail dienst vardiya zmiana смена 班次 工作 "
    "勤務 근무",
    "earliest": "earliest ready fruhestens fruehestens fruheste frueheste early temprano 最早 左",
    "latest": "cutoff latest due deadline spatestens spaetestens spateste spaeteste late 最晚 最迟 截止 右",
    "from": "from start starts begin begins after desde inicio inicial von ab beginn debut inizio dalle van "
    "vanaf od baslangic mulai poczatek начало 开始 開始 시작 出発",
    "to": "to end ends until till finish before by hasta fin final bis ende fim ate fine alle tot eind "
    "konec koniec bitis selesai до конец окончание 结束 結束 終了 종료 마감 帰着",
    "open": "open opens opening apertura abre ouverture offnung oeffnung offnet abertura buka acilis "
    "otwarcia открытие 营业",
    "close": "close closes closing cierre cierra fermeture schliesst schluss chiusura fechamento tutup "
    "kapanis закрытие",
    "cost": "cost costs costo coste cout kosten custo koszt rate price tarifa prix preis precio preco "
    "prezzo tarif tariff fee flete frete kostnad maliyet biaya стоимость затраты тариф 成本 费用 費用 运费 "
    "コスト 비용",
    "fixed": "fixed fix fijo fixe fixo fisso vaste daily startup staly sabit tetap 固定 고정",
    "variable": "variable variabel variavel 变动 可变 変動",
    "distance": "distance distances dist distancia distancias distanz distanzen entfernung entfernungen "
    "strecke distanza afstand mileage mesafe jarak расстояние пробег 距离 距離 里程 거리",
    "range": "range autonomia autonomie reichweite alcance 续航 autonomy zasieg actieradius dojezd",
    "speed": "speed velocidad vitesse geschwindigkeit velocidade velocita snelheid hastighet predkosc hiz "
    "kecepatan скорость 速度 车速 속도",
    "max": "max maximum maximo maxima maximal maximale limit limite longest maks massimo massima макс 最大 "
    "最长 上限 额定 최대",
    "count": "count anzahl aantal many anz liczba pocet 台数 车辆数 대수",
    "returns": "return returns regresa regreso retorno retour ruckkehr rueckkehr roundtrip",
    "address": "address addr street direccion calle adresse strasse rue endereco indirizzo adres straat "
    "postcode zip zipcode postal plz cp postleitzahl country pais land pays state house haus адрес alamat "
    "地址 住所 주소 العنوان",
    "town": "city town ciudad ville stadt ort cidade citta plaats miasto город 城市",
    "phone": "phone tel telephone telefono telefon telefone telefoon mobile movil celular handy телефон "
    "电话 電話 전화",
    "notes": "notes note comment comments remarks remark instructions notas nota observaciones comentarios "
    "bemerkung bemerkungen hinweis notiz notizen remarques commentaire opmerking uwagi contact description "
    "комментарий примечание 备注 備考 비고",
    "stop": "stop stops customer customers cust client clients cliente clientes kunde kunden klant klanten "
    "klient store stores shop tienda destino destinos destination destinations parada paradas arret magasin "
    "filiale recipient consignee job jobs visit visits drop dropoff zakaznik kupac musteri "
    "pelanggan клиент клиента 客户 客戶 顧客 门店 配送先 고객 العميل shipto 거래처",
    "place": "location locations place site sites node point punto ubicacion lugar lieu standort loc nodo "
    "节点 地点 点",
    "order": "anlieferung zustellung dostawa dostawy leverans levering dodani toimitus "
    "order orders pedido pedidos auftrag auftrage commande commandes shipment delivery deliveries "
    "entrega entregas liefer lieferung livraison consegna ordine bestellung sendung sendungs zamowienie "
    "siparis заказ заказа доставки 订单 訂單 注文 配送 주문 배송 deliver",
    "depot": "depot depots deposito depositos warehouse warehouses almacen bodega lager entrepot magazzino "
    "magazijn magazyn hub base origen origenes origin dc cedi cedis armazem склад depo gudang skladiste "
    "仓库 倉庫 配送中心 车场 デポ 창고",
    "vehicle": "vehicle vehicles veh fleet truck trucks vans lorry vehiculo vehiculos flota camion camiones "
    "fahrzeug fahrzeuge fuhrpark flotte lkw vehicule vehicules veiculo veiculos frota veicolo veicoli "
    "voertuig voertuigen pojazd vozilo vozidlo arac kendaraan fordon автомобиль машина тс 车辆 車輛 車両 "
    "차량",
    "driver": "driver drivers conductor chofer fahrer chauffeur motorista autista kierowca водитель 司机 "
    "運転手 기사 technician technicians engineer engineers techniker monteur technicien",
    "filler": "lade carrying of the in at per is for how de del la el le du des d en der pro por par di da "
    "do total gesamt available availability disponible disponibles needed required requested gross brutto "
    "bruto net avg average media promedio estimated arrival route trip tour home deg degrees decimal wgs84 "
    "dd hh mm ss eur usd gbp chf optional travel dos das und and goods cargo freight product products item "
    "mercancia ware waren marchandise totale totaal toplam sum ttl общий груза 总 総 合計 货物 荷物 총 "
    "default 到达 送达 到着 指定 도착 运输 shipped",
}
SIGNS = {
    "available": "available availability avail disponible disponibles disponibilidad disponibilite "
    "disponivel disponibile verfugbar verfuegbar verfugbarkeit einsatzbereit beschikbaar dostepny active "
    "aktiv activo activa actif ativo attivo actief enabled operational operativo usable include included "
    "tersedia доступен доступность активен 可用 稼働 가용",
    "unavailable": "unavailable inactive inactivo disabled blocked gesperrt defekt broken maintenance "
    "mantenimiento manutencao wartung repair workshop werkstatt exclude excluded skip cancelled canceled "
    "storniert",
    "not": "not out nicht fuera hors ausser",
    "status": "status estado estatus etat statut stato zustand situacao durum статус 状态 状態 상태",
    "pickup": "pickup pickups pick collection collections collect collected backhaul empties recogida "
    "recogidas recoleccion abholung abhol retoure retouren leergut enlevement collecte ramasse coleta "
    "ritiro ophalen odbior забор 取货 回收 集荷 回収 수거 returned",
    "stop": "drops stopps",
    "pair": "pair paired precedence predecessor successor sibling",
    "skill": "skill skills requires requirement requirements qualification qualifikation capability "
    "capabilities equipment habilidad habilidades competence competences competenze fahigkeiten "
    "refrigerated refrigeration refrigerado reefer fridge chilled frozen cold kuhlung temperature "
    "temperatura hazmat hazardous adr gefahrgut liftgate lift hebebuhne crane restriction restrictions 技能 "
    "冷藏 冷蔵 forklift",
    "break": "break breaks lunch rest pause pausa pauze descanso almuerzo almoco mittagspause przerwa "
    "перерыв обед 休息 午休 休憩 휴식",
    "priority": "priority prioridad priorite prioritat prioridade priorita urgency 优先级 優先度 "
    "importance importancia importanza wichtigkeit",
    "prize": "prize prizes penalty reward optional mandatory must",
    "release": "release",
    "trips": "trips reloads viajes viagens touren fahrten rotations рейсов",
    "driving": "driving drive travel transit lenkzeit fahrzeit conduccion conduite viaje 行驶",
    "delay": "setup wait waiting loading parking espera attente wartezeit rustzeit reload prep ladezeit",
    "profile": "profile",
    "fuel": "fuel tank battery kwh engine consumption efficiency mpg co2 emission emissions odometer "
    "combustible consumo rendimiento carburant kraftstoff verbrauch batterie bateria hubraum топлива расход "
    "油耗 kw ps cv cc power leistung puissance potencia",
    "tare": "tare tara empty curb kerb unladen leergewicht gvw gvwr gvm ptac pbt zgg 自重",
    "gross": "gross brutto bruto brut zulassiges",
    "net": "net netto neto liquido",
    "each": "unit each unitario unitaire einzel",
    "record": "created updated modified timestamp placed ordered booked actual eta ata last since "
    "registered expiry expires birth creacion erstellt 创建 下单 export exported import imported geocoded "
    "signup added",
    "money": "eur usd gbp chf inr brl pln cod value valor valeur wert importe montant betrag invoice "
    "invoices revenue sales paid payment cash руб 元 円 金额 金額 credit balance wage wages salary "
    "salario lohn hire rent rental lease miete alquiler toll tolls maut peaje cpm",
    "row": "row index idx unnamed seq sequence serial sno sl sr lfd line zeile fila ligne 序号",
    "carried": "ldm lademeter linear m2 totes tote cages cage trolleys trolley rollcontainer rolli "
    "containers bags sacks kegs drums barrels bins bottles cylinders trays meals gallons gal passengers pax "
    "persons people riders students pupils seats seating wheelchairs pasajeros personen sitzplatze plazas "
    "rollis spaces bolsas sacos sacs bacs 人数 乘客 座位",
    "taken": "use duty roadworthy vor road reserved busy assigned leave today reserviert belegt ocupado "
    "reservado heute hoy",
    "extent": "height length width hohe altura hauteur",
    "detail": "score "
    "year age axles doors horsepower hp rating floor zone region area sku barcode ticket account "
    "apt elevation altitude population accuracy discount euro centre center baujahr ano annee etage zona "
    "tickets wheels tyres tires gears achsen essieux ejes vin",
    "worth": "purchase insured insurance resale",
    "wanted": "required requested target promised desired",
    "spent": "used current towing",
}
RULE_WORDS = {
    "pickup": f"{SIGNS['pickup']} collecting recoger recojo recolha retirada levee ramassage abholen "
    "ruckholung raccolta ophaal ophaling odbiory svoz hamtning afhentning henting nouto toplama "
    "penjemputan забора 取件 揽收 集貨 픽업",
    "skill": "skill skills skillset qualification qualifications qualifikation qualifikationen capability "
    "capabilities habilidad habilidades competence competences competency competencies competencia "
    "competencias competenza competenze fahigkeit fahigkeiten faehigkeiten kompetenz kompetenzen "
    "vaardigheid vaardigheden umiejetnosci kwalifikacje dovednosti kompetens beceri beceriler yetenek "
    "keahlian навык навыки квалификация 技能 スキル 기술 스킬",
    "break": f"{SIGNS['break']} pausen pauses pausas pranzo dejeuner mittag meal comida przerwy prestavka "
    "rast tauko mola istirahat перерыва обеда 昼休み 휴게",
    "length": "length lange longueur lunghezza dlugosc",
    "priority": f"{SIGNS['priority']} prio priorytet oncelik "
    "dringlichkeit urgencia urgence urgenza приоритет 優先順位 우선순위",
    "prize": "prize prizes premio pramie praemie beloning nagroda odul hadiah приз 奖励 報酬 보상",
    "release": "release freigabe liberacion liberacao liberation rilascio vrijgave выпуск 释放 リリース 출고",
    "trips": "trips viajes viagens viaggi touren tours tournees voyages fahrten rotations rounds ritten "
    "kursy kursow sefer рейсов рейсы 趟数 趟次 便数 回転数 회전수",
    "driving": "driving drive lenkzeit fahrzeit lenk fahr conduccion conduite conducao guida rijtijd jazdy "
    "surus вождения 行驶 驾驶 運転 운전",
    "setup": "setup rustzeit ruestzeit insteltijd omsteltijd attrezzaggio przezbrojenia 段取り 셋업",
    "loading": "loading beladung beladezeit ladezeit chargement carregamento caricamento laadtijd zaladunku "
    "yukleme погрузки 装货 積込 상차",
    "profile": "profile profil perfil profilo profiel профиль プロファイル 프로필",
    "level": "level nivel niveau livello stufe rank",
    "obliged": "allowed permitted must only pinned locked permitido permitidos obligatorio erlaubt erlaubte "
    "autorise autorises consentito toegestaan",
    "assigned": "assigned asignado zugewiesen zugewiesenes affecte assegnato atribuido toegewezen",
    "wage": "wage wages lohn salario salaire loon stawka taux satz labour labor ставка",
    "hourly-wage": "stundensatz stundenlohn uurtarief uurloon 时薪 時給 시급",
}
"""Words that name a rule beyond doubt. In a pattern, such a word counts as its key instead of its concept."""

DELIVERY_WORDS = (
    "delivery deliveries deliver drop dropoff recipient receiver consignee entrega destinatario liefer "
    "lieferung zustellung empfanger livraison consegna aflever levering dostawy dostawa "
    "доставки 配送 送货 배송"
)
"""These name the second end of a shipment, as the rule word "pickup" names its first."""

PRIORITY_WORDS = {
    0: "low lowest baja bajo baixa baixo basse bas faible bassa niedrig gering laag niski dusuk rendah "
    "низкий 低 낮음 no false",
    1: "normal medium standard regular mid media medio moyenne moyen normale mittel normaal gemiddeld sredni "
    "orta sedang средний обычный 中 普通 通常 보통",
    10: "high important express alta alto haute haut elevee hoch hoog wysoki yuksek tinggi высокий 高 높음 "
    "yes true x",
    100: "urgent critical highest emergency asap rush urgente critica dringend eilig spoed pilny acil "
    "срочный срочно 紧急 緊急 긴급",
}
"""By the priority that each stands for."""

HOUR_WORDS = (
    "hora horas heure horaire horario oraria orario ora uur godzina godzine godzinowa saat jam 時間 시간"
)
"""In a cost, these words for time mean "per hour"."""

TRAITS = (
    "signature signed unterschrift vip new neu nuevo nouveau regular stammkunde member loyalty "
    "newsletter subscribed subscription consent marketing email sms notify notification call verified "
    "validated fragile gift private residential commercial contactless proof pod photo vat tax taxable "
    "prepaid invoiced billed bezahlt printed elevator stairs dog leased owned electric automatic aircon "
    "camera dashcam tracker telematics tachograph branded"
)
"""A yes or no under one of these does not say whether a row belongs in the plan."""
UNIT_WORDS = {
    "s": "s sec secs second seconds segundos seg sekunden sek secondes сек 秒 초",
    "min": "min mins minute minutes minutos minuten minuti mn menit dakika мин минут 分钟 分鐘 分 분",
    "h": "h hourly hr hrs hour hours std stunden stunde час часов 小时 小時",
    "kg": "kg kgs kilo kilos kilogram kilograms kilogramos kilogramm кг 公斤 千克 キロ",
    "g": "g gram grams gramos gramm",
    "t": "t ton tons tonne tonnes tonnen toneladas tonelada tonnellate тонн 吨 噸 トン 톤",
    "lb": "lb lbs pounds",
    "m3": "m3 cbm м3 立方米 立方",
    "l": "l litre litres liter liters litros",
    "ft3": "ft3 cuft cft",
    "km": "km kms kilometre kilometres kilometer kilometers kilometros км 公里 千米",
    "m": "m metre metres meter meters metros",
    "mi": "mi mile miles",
    "kmh": "kmh kph kmph",
    "mph": "mph",
}
